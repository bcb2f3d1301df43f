#ifndef flexmesh_delphin_Columns_h
#define flexmesh_delphin_Columns_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"
#include "Delphin/DataWriter.h"

/// Which data files a frame's arrays become.
namespace flexmesh::delphin
{
/// One component of a point or cell array, or all of a field-data array.
struct Column
{
  Association Where = Association::Cell;
  std::string ArrayName;
  int Component = 0;
  /// Without the path, and without what the header says of geometry and time.
  DataPlan Plan;

  /// One value for each cell, or those of the field data.
  Buffer<double> ValuesIn(const Frame& frame) const;
};

struct ColumnOptions
{
  bool IsBinary = false;
  /// The frame's axes that are x, y and z in the file.
  std::array<int, 3> Axes{};
  /// Whether the elements are still those that the arrays' notes speak of.
  bool KeepsElements = false;
};

/// Warns of the arrays that are left out or changed.
std::vector<Column> PlanColumns(Frame frame, const ColumnOptions& options, Context& context);
}

#endif
