#include "Sms/Notes.h"

#include <cmath>

namespace flexmesh::sms
{
namespace
{
constexpr const char* CardsArray = "ModelCards";
/// For each node of each string: the string's position and the node's id; the node's x and y.
constexpr const char* NodesArray = "NodeStringNodes";
constexpr const char* PositionsArray = "NodeStringPositions";
/// For each string: its number, its label or a dash, and its name.
constexpr const char* HeadersArray = "NodeStringHeaders";

constexpr const char* OriginNote = "sms.Origin";
constexpr const char* MeshNameNote = "sms.MeshName";
constexpr const char* EncodingNote = "sms.Encoding";
constexpr const char* KeyNote = "sms.Key";

/// The password for editing a model must be written back, but not shown. This is no encryption.
std::string Veil(std::string_view text)
{
  std::string codes;
  for (const char byte : text)
  {
    codes += Concat(codes.empty() ? "" : " ", static_cast<int>(static_cast<unsigned char>(byte)));
  }
  return codes;
}

std::string Unveil(const std::string& codes)
{
  std::string text;
  for (const std::string& code : SplitWords(codes))
  {
    text += static_cast<char>(ParseInteger(code).value_or(' '));
  }
  return text;
}

bool IsKeyCard(std::string_view card)
{
  return IsCard(card.substr(0, 3), "KEY") && (card.size() == 3 || IsBlank(card[3]));
}

std::vector<Field> CarryModel(const Mesh& mesh, Attributes& notes)
{
  std::vector<std::string> cards;
  for (const ModelCard& stored : mesh.ModelCards)
  {
    const std::string decoded = ToUtf8(stored.Text);
    if (decoded != stored.Text)
    {
      notes[EncodingNote] = "Windows-1252";
    }
    cards.push_back(ReplaceCurlyQuotes(decoded, '"'));
    if (IsKeyCard(cards.back()))
    {
      notes[KeyNote] = Veil(std::exchange(cards.back(), "KEY"));
    }
  }
  if (cards.empty())
  {
    return {};
  }
  return { Field::Global(CardsArray, Role::Structure, Values(std::move(cards))) };
}

std::vector<Field> CarryStrings(const Mesh& mesh)
{
  Buffer<Id> nodes;
  Buffer<double> positions;
  std::vector<std::string> headers;
  for (const NodeString& string : mesh.Strings)
  {
    for (const Index point : string.Points)
    {
      nodes.Append(static_cast<Id>(headers.size()));
      nodes.Append(mesh.Nodes.Ids()[point]);
      positions.Append(&mesh.Points[std::size_t{ 3 } * point], 2);
    }
    headers.push_back(
      Concat(string.Number, ' ', string.Label ? Concat(*string.Label) : "-", ' ', string.Name));
  }
  if (headers.empty())
  {
    return {};
  }
  return { Field::Global(NodesArray, Role::Structure, Values(nodes, 2)),
    Field::Global(PositionsArray, Role::Structure, Values(positions, 2)),
    Field::Global(HeadersArray, Role::Structure, Values(std::move(headers))) };
}

Values TakeGlobal(Frame& frame, const char* name)
{
  return frame.Take(Association::Global, name).value_or(Array()).Data;
}

NodeString ParseHeader(std::string_view text)
{

  NodeString header;
  header.Number = ParseInteger(TakeUpTo(text, ' ')).value_or(0);
  header.Label = ParseInteger(TakeUpTo(text, ' '));
  header.Name = text;
  return header;
}

std::vector<CarriedString> TakeStrings(Frame& frame, Context& context)
{
  const Values headers = TakeGlobal(frame, HeadersArray);
  const auto nodes = TakeGlobal(frame, NodesArray).As<Id>();
  const auto positions = TakeGlobal(frame, PositionsArray).As<double>();
  std::vector<CarriedString> strings(headers.IsText() ? headers.Tuples() : 0);
  for (std::size_t string = 0; string < strings.size(); ++string)
  {
    strings[string].Header = ParseHeader(headers.Text(string));
  }
  bool isSound = nodes.size() == positions.size() && nodes.size() % 2 == 0;
  for (std::size_t at = 0; isSound && at < nodes.size(); at += 2)
  {
    isSound = static_cast<std::uint64_t>(nodes[at]) < strings.size();
    if (isSound)
    {
      CarriedString& string = strings[nodes[at]];
      string.NodeIds.push_back(nodes[at + 1]);
      string.Positions.insert(string.Positions.end(), { positions[at], positions[at + 1] });
    }
  }
  if (!isSound)
  {
    context.Warn(Concat("the node strings are left out, since the field data ",
      QuoteAll({ HeadersArray, NodesArray, PositionsArray }), " do not agree"));
    strings.clear();
  }
  return strings;
}
}

void Carry(const Mesh& mesh, Catalog& catalog)
{
  catalog.Notes[OriginNote] = "2dm";
  catalog.Notes[MeshNameNote] = mesh.Name;
  for (const auto& fields : { CarryModel(mesh, catalog.Notes), CarryStrings(mesh) })
  {
    for (const Field& field : fields)
    {
      for (Part& part : catalog.Parts)
      {
        part.Add(field);
      }
    }
  }
}

Carried TakeCarried(Frame& frame, Context& context)
{
  Carried carried;
  carried.IsFrom2dm = !Lookup(frame.Notes, OriginNote).empty();
  carried.MeshName = Lookup(frame.Notes, MeshNameNote);
  carried.IsWindows1252 = !Lookup(frame.Notes, EncodingNote).empty();
  carried.Strings = TakeStrings(frame, context);

  const Values cards = TakeGlobal(frame, CardsArray);
  for (std::size_t card = 0; cards.IsText() && card < cards.Tuples(); ++card)
  {
    const std::string& text = cards.Text(card);
    carried.ModelCards.push_back(
      OneLine(IsKeyCard(text) ? Unveil(Lookup(frame.Notes, KeyNote)) : text));
  }
  if (!carried.ModelCards.empty())
  {
    frame.Arrays.erase(std::remove_if(frame.Arrays.begin(), frame.Arrays.end(),
                         [](const Array& array) { return array.Notes.count(FromModelNote) != 0; }),
      frame.Arrays.end());
  }
  return carried;
}

std::vector<Remark> ToRemarks(const Space& space)
{
  std::vector<Remark> remarks;
  if (!space.Projection.empty())
  {
    remarks.push_back({ "Projection", space.Projection });
  }
  if (space.IsGeographic)
  {
    remarks.push_back({ "Geographic", "1" });
  }
  if (space.MetresPerZUnit != 1)
  {
    remarks.push_back({ "MetresPerZUnit", Concat(space.MetresPerZUnit) });
  }
  return remarks;
}

Space ToSpace(const std::vector<Remark>& remarks)
{
  Attributes values;
  for (const Remark& remark : remarks)
  {
    values[remark.Key] = remark.Value;
  }
  const double metres = ParseReal(Lookup(values, "MetresPerZUnit")).value_or(1);
  return { Lookup(values, "Projection"), Lookup(values, "Geographic") == "1",
    std::isfinite(metres) && metres > 0 ? metres : 1 };
}
}
