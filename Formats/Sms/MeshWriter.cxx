#include "Sms/MeshWriter.h"

#include "Core/Text/TextWriter.h"

namespace flexmesh::sms
{
namespace
{
constexpr std::size_t NodesPerLine = 10;

void WriteElements(const Mesh& mesh, Output& file)
{
  WriteEach(file, mesh.Elements.Size(),
    [&](TextWriter& text, std::size_t rank)
    {
      const Index cell = mesh.Elements.AtRank(static_cast<Index>(rank));
      const ElementCard& card = *CardOf(mesh.Topology.Types[cell]);
      text << card.Keyword << ' ' << mesh.Elements.Ids()[cell];
      for (int node = 0; node < card.NodeCount; ++node)
      {
        text << ' ' << mesh.Nodes.Ids()[mesh.Topology[cell][card.PointOfNode[node]]];
      }
      text << ' ' << mesh.Materials[cell];
      for (const Buffer<double>& column : mesh.Columns)
      {
        text << ' ' << column[cell];
      }
      text << '\n';
    });
}

/// MDAL refuses nodes in any other order than that of their ids.
void WriteNodes(const Mesh& mesh, Output& file)
{
  WriteEach(file, mesh.Nodes.Size(),
    [&](TextWriter& text, std::size_t rank)
    {
      const std::size_t point = mesh.Nodes.AtRank(static_cast<Index>(rank));
      const double* const xyz = &mesh.Points[3 * point];
      text << "ND " << mesh.Nodes.Ids()[point] << ' ' << xyz[0] << ' ' << xyz[1] << ' ' << xyz[2]
           << '\n';
    });
}

/// BASEMENT takes a bare word for the name of a string, but a number would be read as its id.
std::string NameField(const std::string& name)
{
  const bool isWord = IsLetter(name.front()) &&
    std::all_of(
      name.begin(), name.end(), [](char c) { return IsLetter(c) || IsDigit(c) || c == '_'; });
  return isWord ? name : QuoteField(name);
}

std::string StringCards(const NodeString& string, const IdIndex& nodes)
{
  TextWriter text;
  for (std::size_t node = 0; node < string.Points.size(); ++node)
  {
    text << (node == 0                     ? "NS"
                : node % NodesPerLine == 0 ? "\nNS"
                                           : "")
         << (node + 1 == string.Points.size() ? " -" : " ") << nodes.Ids()[string.Points[node]];
  }
  if (string.Label)
  {
    text << ' ' << *string.Label;
  }
  if (!string.Name.empty())
  {
    text << ' ' << NameField(string.Name);
  }
  return Concat(text.View(), '\n');
}
}

void WriteMesh(const Mesh& mesh, bool prefersWindows1252, Output& file)
{
  const std::string head =
    Concat("MESH2D\n", mesh.Name.empty() ? "" : Concat("MESHNAME ", QuoteField(mesh.Name), '\n'),
      "NUM_MATERIALS_PER_ELEM ", mesh.Columns.size() + 1, '\n');
  std::string tail;
  for (const NodeString& string : mesh.Strings)
  {
    tail += StringCards(string, mesh.Nodes);
  }
  for (const ModelCard& card : mesh.ModelCards)
  {
    tail += card.Text + '\n';
  }
  for (const Remark& remark : mesh.Remarks)
  {
    tail += remark.ToLine();
  }
  const bool recodes = prefersWindows1252 && ToWindows1252(head + tail);
  const auto encode = [&](const std::string& text)
  { return recodes ? ToWindows1252(text).value_or(text) : text; };

  file.Write(encode(head));
  WriteElements(mesh, file);
  WriteNodes(mesh, file);
  file.Write(encode(tail));
}
}
