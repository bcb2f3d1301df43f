#ifndef flexmesh_sms_NodeStrings_h
#define flexmesh_sms_NodeStrings_h

#include "Core/Text/Line.h"
#include "Sms/IdIndex.h"

/// The NS cards of a mesh. A broken string is left out with a warning, and spoils nothing else.
namespace flexmesh::sms
{
struct NodeString
{
  /// The position in the file, from 1.
  Id Number = 0;
  /// What follows the last node: an id of the string's own, a name, both or neither.
  std::optional<Id> Label;
  std::string Name;
  Buffer<Index> Points;

  /// What BC_VAL cards call this string.
  Id Key() const { return this->Label.value_or(this->Number); }
};

/// The position of the string that each key stands for. A label counts before a number.
std::map<Id, Index> IndexByKey(const std::vector<NodeString>& strings);

class NodeStringReader
{
public:
  /// Takes the fields of the next NS card.
  void Read(Line& line);

  /// The strings, once all nodes are known.
  std::vector<NodeString> Finish(const TextFile& file, const IdIndex& nodes);

private:
  struct Draft : NodeString
  {
    Offset Start = 0;
    std::vector<Id> NodeIds;
    std::string Fault;
    bool HasEnded = false;
  };

  static void FindPoints(Draft& draft, const IdIndex& nodes);

  std::vector<Draft> Drafts;
};
}

#endif
