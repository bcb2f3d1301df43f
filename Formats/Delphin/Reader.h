#ifndef flexmesh_delphin_Reader_h
#define flexmesh_delphin_Reader_h

#include "Core/Base/Context.h"
#include "Delphin/Revolve.h"

/**
 * @file
 * Reads the results of Delphin 6: geometry (`.g6a`, `.g6b`) and data (`.d6o`, `.d6b`), of format
 * versions 6 and 7. Project files and the output of Delphin 5 are not read.
 */
namespace flexmesh::delphin
{
/// A geometry file with every data file beside it that names it, or one data file on its geometry.
/// A rotation-symmetric grid is revolved if that is asked for.
Catalog OpenDelphin(
  const std::string& path, Context& context, const std::optional<Revolution>& revolution = {});

/// Different outputs of one run are shown together. Other files follow each other in time.
Catalog OpenDelphinGroup(const std::vector<std::string>& paths, Context& context,
  const std::optional<Revolution>& revolution = {});
}

#endif
