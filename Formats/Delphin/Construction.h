#ifndef flexmesh_delphin_Construction_h
#define flexmesh_delphin_Construction_h

#include "Delphin/GeometryFile.h"

#include <future>

namespace flexmesh::delphin
{
/**
 * What a geometry file of version 6 or 7 describes, with rows and layers that rise along their
 * axes. Elements and sides are read and checked when first wanted. Their stored centres only tell
 * which way an axis is counted: they have other rounding than the grid lines.
 */
class Construction
{
public:
  Construction(const std::string& path, Context& context);
  Construction(const Construction&) = delete;
  Construction& operator=(const Construction&) = delete;

  const std::string& Path() const { return this->Source.Path(); }
  Context& GetContext() const { return this->Source.GetContext(); }
  const Grid& GetGrid() const { return this->Lattice; }
  const std::vector<Material>& Materials() const { return this->File.Materials; }

  Index ElementCount() const { return this->File.Elements.Count(); }
  Index SideCount() const { return this->File.Sides.Count(); }
  const Table& Elements() const { return *this->ElementTable; }
  const Table& Sides() const { return *this->SideTable; }

  /// What data files have as GEO_FILE_HASH. It cannot be shared among threads, and takes as long
  /// as reading the tables, so it is best started early and asked for late.
  void StartHash() const { *this->FileHash; }
  std::uint32_t Hash() const { return this->FileHash->get(); }

private:
  Grid MakeGrid() const;
  Table ReadTable(const StoredTable& stored, bool isSides) const;

  Input Source;
  GeometryFile File;
  /// Whether the file counts against the axis.
  std::array<bool, 3> Falls;
  Grid Lattice;
  Cached<Table> ElementTable;
  Cached<Table> SideTable;
  Lazy<std::shared_future<std::uint32_t>> FileHash;
};

using SharedConstruction = std::shared_ptr<const Construction>;
}

#endif
