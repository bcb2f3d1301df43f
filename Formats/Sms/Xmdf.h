#ifndef flexmesh_sms_Xmdf_h
#define flexmesh_sms_Xmdf_h

#include "Sms/DataSet.h"

/// Reads the data sets of an XMDF file: every group that holds Times and Values. A mesh that is
/// stored in the file is not read.
namespace flexmesh::sms
{

/// Tells XMDF from other uses of HDF5.
bool HasXmdfSets(const Input& input);

std::vector<DataSet> OpenXmdf(const Input& input);
}

#endif
