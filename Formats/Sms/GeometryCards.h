#ifndef flexmesh_sms_GeometryCards_h
#define flexmesh_sms_GeometryCards_h

#include "Core/Base/Threads.h"
#include "Core/Text/Row.h"
#include "Sms/Cards.h"
#include "Sms/IdIndex.h"

#include <optional>
#include <shared_mutex>

namespace flexmesh::sms
{
/// The ND and element cards of a stretch of a file. Elements still name their nodes by id.
/// Each thread fills one, so no two may share a cache line.
struct alignas(128) GeometryCards
{
  Buffer<Id> NodeIds;
  Buffer<double> Positions;

  Buffer<Id> ElementIds;
  Buffer<CellType> Types;
  /// The nodes of all elements, in VTK's order. NoIndex stands for the next of WideNodes.
  Buffer<Index> Nodes;
  /// The ids that an Index cannot hold. They are rare, and would double the size of Nodes.
  Buffer<Id> WideNodes;
  Buffer<std::int32_t> Materials;
  bool HasMaterials = false;
  /// Each ends with the last element that has a value in it.
  std::vector<Buffer<double>> Columns;

  /// Takes the ND and element cards, and returns all other lines that are not blank.
  /// `materialColumns` is what NUM_MATERIALS_PER_ELEM declares.
  std::vector<Line> Read(const Lines& lines, std::optional<int> materialColumns);

private:
  void ReadAnyCard(Row row, std::optional<int> materialColumns, std::vector<Line>& others);
  void ReadNode(Row& row);
  void ReadElement(Row& row, const ElementCard& card, std::optional<int> materialColumns);
  void ReadWideNodes(Line line, const ElementCard& card);
  void ReadMaterials(Line line, std::optional<int> materialColumns);
  void ReadColumns(Line& line, std::optional<int> materialColumns);
  void SetColumn(std::size_t column, double value);
};

/// Joins the stretches that the tasks have read, in their order.
class CardCollector
{
public:
  /// Empties `next`, and uses the task's one turn. Room is made for `stretchesLeft` more of that
  /// kind, so that large buffers are seldom moved.
  void Take(GeometryCards& next, double stretchesLeft, Task& task,
    const std::function<void()>& alsoInOrder);

  /// Complete once all tasks have ended.
  const GeometryCards& Cards() const { return this->All; }

private:
  using Copies = std::vector<std::function<void()>>;

  template <typename T>
  void Claim(Buffer<T>& from, Buffer<T>& to, double stretchesLeft, Copies& copies);

  GeometryCards All;
  /// Shared by those who copy, and taken alone to move a buffer.
  std::shared_mutex Copying;
};

/// Fills a column up with NaN.
void Pad(Buffer<double>& column, std::size_t size);
}

#endif
