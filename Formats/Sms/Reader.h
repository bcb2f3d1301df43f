#ifndef flexmesh_sms_Reader_h
#define flexmesh_sms_Reader_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

/**
 * @file
 * Opens an SMS mesh with its Gen2DM model and its results, as the parts Elements and Node strings.
 */
namespace flexmesh::sms
{
/**
 * `path` is a mesh, a .sup file that names one, or a result file that lies beside one. Each of
 * `resultFiles` must fit the mesh. A mesh that is opened without any gets the results that are
 * named after it, and there one that does not fit is skipped with a warning.
 */
Catalog OpenSms(
  const std::string& path, Context& context, const std::vector<std::string>& resultFiles = {});

/// False for a file that has an extension which other programs use too, and is none of SMS's.
bool MayBeSmsFile(const std::string& path, Context& context);
}

#endif
