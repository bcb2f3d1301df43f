#include "Core/Model/Notes.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

#include <array>
#include <cmath>

namespace flexmesh
{
namespace
{
constexpr std::string_view HexDigits = "0123456789ABCDEF";
constexpr std::array<const char*, 4> RoleNames = { "Result", "Structure", "Elevation", "Derived" };

std::string Escape(std::string_view text)
{
  std::string escaped;
  for (const char c : text)
  {
    const bool plain = c != '%' && c != '|' && (c == ' ' || !IsBlank(c));
    escaped += plain ? Concat(c) : Concat('%', HexDigits[c >> 4], HexDigits[c & 15]);
  }
  return escaped;
}

std::vector<std::string> SplitAndUnescape(std::string_view line)
{
  std::vector<std::string> fields(1);
  for (std::size_t at = 0; at < line.size(); ++at)
  {
    if (line[at] == '|')
    {
      fields.emplace_back();
    }
    else if (line[at] == '%' && at + 2 < line.size())
    {
      fields.back() +=
        static_cast<char>(16 * HexDigits.find(line[at + 1]) + HexDigits.find(line[at + 2]));
      at += 2;
    }
    else
    {
      fields.back() += line[at];
    }
  }
  return fields;
}

std::string OwnerOf(Association where, const std::string& name)
{
  return "pcg"[static_cast<int>(where)] + name;
}

Attributes Describe(const Frame& frame, double secondsPerUnit)
{
  Attributes notes = frame.Notes;
  notes["Geographic"] = frame.Map.IsGeographic ? "1" : "";
  notes["MetresPerZUnit"] = Concat(frame.Map.MetresPerZUnit);
  notes["SecondsPerUnit"] = Concat(secondsPerUnit);
  notes["Seconds"] = frame.Seconds ? Concat(*frame.Seconds) : "";
  notes["Reference"] = frame.Reference ? frame.Reference->ToIso() : "";
  notes["Calendar"] = frame.Reference ? NameOf(frame.Reference->GetCalendar()) : "";
  return notes;
}

Attributes Describe(const Array& array)
{
  Attributes notes = array.Notes;
  notes["Role"] = RoleNames[static_cast<std::size_t>(array.Purpose)];
  notes["Constant"] = array.ChangesWithTime ? "" : "1";
  notes["Vector"] = array.IsVector ? "1" : "";
  notes["Unit"] = array.Unit;
  for (std::size_t k = 0; k < array.JoinedFrom.size(); ++k)
  {
    notes[Concat("JoinedFrom", k)] = array.JoinedFrom[k];
  }
  return notes;
}

std::string TakeNote(Attributes& notes, const std::string& key)
{
  std::string value = Lookup(notes, key);
  notes.erase(key);
  return value;
}

std::optional<double> TakeNumber(Attributes& notes, const std::string& key)
{
  const std::optional<double> number = ParseReal(TakeNote(notes, key));
  return number && std::isfinite(*number) ? number : std::nullopt;
}

void AddText(Frame& frame, const char* name, std::vector<std::string> texts)
{
  Array array;
  array.Name = name;
  array.Where = Association::Global;
  array.ChangesWithTime = true;
  array.Data = Values(std::move(texts));
  frame.Take(Association::Global, name);
  frame.Arrays.push_back(std::move(array));
}

std::vector<std::string> TakeTexts(Frame& frame, const char* name)
{
  std::vector<std::string> texts;
  const std::optional<Array> array = frame.Take(Association::Global, name);
  for (std::size_t i = 0; array && array->Data.IsText() && i < array->Data.Tuples(); ++i)
  {
    texts.push_back(array->Data.Text(i));
  }
  return texts;
}

void Apply(Attributes notes, Array& array)
{
  const auto* const role = std::find(RoleNames.begin(), RoleNames.end(), TakeNote(notes, "Role"));
  array.Purpose =
    role == RoleNames.end() ? Role::Result : static_cast<Role>(role - RoleNames.begin());
  array.ChangesWithTime &= TakeNote(notes, "Constant").empty();
  array.IsVector = !TakeNote(notes, "Vector").empty() && array.Data.Components() == 3;
  const std::string unit = TakeNote(notes, "Unit");
  array.Unit = array.Unit.empty() ? unit : array.Unit;
  for (int k = 0; k < 3 && notes.count(Concat("JoinedFrom", k)) > 0; ++k)
  {
    array.JoinedFrom.push_back(TakeNote(notes, Concat("JoinedFrom", k)));
  }
  array.Notes = std::move(notes);
}

void ApplyTime(Attributes& notes, std::optional<double> time, Frame& frame)
{
  const double secondsPerUnit = TakeNumber(notes, "SecondsPerUnit").value_or(1);
  frame.Seconds = TakeNumber(notes, "Seconds");
  // The reader's own seconds are exact, unless a filter has made another time of them.
  if (time && (!frame.Seconds || *frame.Seconds / secondsPerUnit != *time))
  {
    frame.Seconds = *time * secondsPerUnit;
  }
  const Calendar calendar =
    ParseCalendar(TakeNote(notes, "Calendar")).value_or(Calendar::ProlepticGregorian);
  frame.Reference = Instant::Parse(TakeNote(notes, "Reference"), calendar);
  const std::vector<std::string> dates = TakeTexts(frame, DateTimeArray);
  if (const auto now = dates.empty() || frame.Reference ? std::nullopt : Instant::Parse(dates[0]))
  {
    frame.Seconds = frame.Seconds.value_or(0);
    frame.Reference = now->Plus(-*frame.Seconds);
  }
}
}

void PackNotes(Frame& frame, double secondsPerUnit)
{
  std::vector<std::string> lines;
  const auto add = [&](const std::string& owner, const Attributes& notes)
  {
    for (const auto& [key, value] : notes)
    {
      if (!value.empty())
      {
        lines.push_back(Concat(Escape(owner), '|', Escape(key), '|', Escape(value)));
      }
    }
  };
  add("", Describe(frame, secondsPerUnit));
  for (const Array& array : frame.Arrays)
  {
    add(OwnerOf(array.Where, array.Name), Describe(array));
  }
  if (const auto now =
        frame.Reference && frame.Seconds ? frame.Reference->Plus(*frame.Seconds) : std::nullopt)
  {
    AddText(frame, DateTimeArray, { now->ToIso() });
  }
  if (!frame.Map.Projection.empty())
  {
    AddText(frame, ProjectionArray, { ToUtf8(frame.Map.Projection) });
  }
  AddText(frame, NotesArray, std::move(lines));
}

void UnpackNotes(Frame& frame, std::optional<double> time)
{
  std::map<std::string, Attributes> owners;
  for (const std::string& line : TakeTexts(frame, NotesArray))
  {
    if (const std::vector<std::string> fields = SplitAndUnescape(line); fields.size() == 3)
    {
      owners[fields[0]][fields[1]] = fields[2];
    }
  }
  frame.Notes = owners[""];
  ApplyTime(frame.Notes, time, frame);
  const std::vector<std::string> projections = TakeTexts(frame, ProjectionArray);
  frame.Map.Projection = projections.empty() ? "" : projections.front();
  frame.Map.IsGeographic = !TakeNote(frame.Notes, "Geographic").empty();
  frame.Map.MetresPerZUnit = TakeNumber(frame.Notes, "MetresPerZUnit").value_or(1);

  for (Array& array : frame.Arrays)
  {
    array.ChangesWithTime = frame.Seconds.has_value();
    auto found = owners.find(OwnerOf(array.Where, array.Name));
    if (found == owners.end() && array.Where != Association::Global)
    {
      // Filters move arrays between points and cells under the same name.
      const bool onPoints = array.Where == Association::Point;
      found = owners.find(OwnerOf(onPoints ? Association::Cell : Association::Point, array.Name));
    }
    if (found != owners.end())
    {
      Apply(found->second, array);
    }
  }
}
}
