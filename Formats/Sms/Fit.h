#ifndef flexmesh_sms_Fit_h
#define flexmesh_sms_Fit_h

#include "Sms/DataSet.h"
#include "Sms/Mesh.h"

/// Works out which value of a result belongs to which node or element. Results have no ids.
namespace flexmesh::sms
{
enum class Order
{
  /// Value k belongs to the node or element at position k.
  Position,
  /// The values follow the ids upwards.
  Rank,
  /// There is a value for every id up to the largest, gaps included.
  EveryId
};

struct Layout
{
  bool OnElements = false;
  Order By = Order::Position;

  bool operator<(const Layout& other) const
  {
    return std::pair(this->OnElements, this->By) < std::pair(other.OnElements, other.By);
  }
};

struct FittedSet
{
  DataSet Set;
  Layout OfValues;
  std::optional<Layout> OfFlags;
};

/// A set that does not fit is an Error with both counts.
FittedSet Fit(DataSet set, const Mesh& mesh);

/// The position in a result of the value of each selected node or element.
Buffer<Index> FindSources(Layout layout, const Mesh& mesh, const Selection& which);
}

#endif
