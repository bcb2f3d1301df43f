#include "Sms/NodeStrings.h"

#include "Sms/Cards.h"

namespace flexmesh::sms
{
std::map<Id, Index> IndexByKey(const std::vector<NodeString>& strings)
{
  std::map<Id, Index> positions;
  for (const bool labelled : { true, false })
  {
    for (std::size_t position = 0; position < strings.size(); ++position)
    {
      if (strings[position].Label.has_value() == labelled)
      {
        positions.emplace(strings[position].Key(), static_cast<Index>(position));
      }
    }
  }
  return positions;
}

void NodeStringReader::Read(Line& line)
{
  if (this->Drafts.empty() || this->Drafts.back().HasEnded)
  {
    this->Drafts.emplace_back().Start = line.Begin();
    this->Drafts.back().Number = static_cast<Id>(this->Drafts.size());
  }
  Draft& draft = this->Drafts.back();
  while (!draft.HasEnded && !line.AtEnd())
  {
    const std::string_view word = line.Word();
    // The sign is taken from the text, since the last node may be -0.
    draft.HasEnded = word.front() == '-';
    if (const auto id = ParseInteger(word.substr(draft.HasEnded ? 1 : 0)))
    {
      draft.NodeIds.push_back(*id);
    }
    else
    {
      draft.Fault = Concat("expected a node id, found ", Quote(word));
    }
  }
  if (Id label = 0; line.TryInteger(label))
  {
    draft.Label = label;
  }
  draft.Name = ReadName(line);
}

void NodeStringReader::FindPoints(Draft& draft, const IdIndex& nodes)
{
  if (!draft.HasEnded)
  {
    draft.Fault = "expected a last node with a minus sign, found none";
  }
  draft.Points.Reserve(draft.NodeIds.size());
  for (const Id id : draft.NodeIds)
  {
    const Index point = nodes.Find(id);
    if (point == NoIndex)
    {
      draft.Fault = Concat("it names node ", id, ", which no ND card defines");
      return;
    }
    draft.Points.Append(point);
  }
}

std::vector<NodeString> NodeStringReader::Finish(const TextFile& file, const IdIndex& nodes)
{
  std::vector<NodeString> strings;
  for (Draft& draft : this->Drafts)
  {
    FindPoints(draft, nodes);
    if (draft.Fault.empty())
    {
      strings.push_back(draft);
    }
    else
    {
      file.Bytes().GetContext().Warn(Concat(
        file.Place(draft.Start), ": node string ", draft.Number, " is left out: ", draft.Fault));
    }
  }
  return strings;
}
}
