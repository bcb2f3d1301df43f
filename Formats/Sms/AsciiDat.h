#ifndef flexmesh_sms_AsciiDat_h
#define flexmesh_sms_AsciiDat_h

#include "Sms/DataSet.h"

namespace flexmesh::sms
{
/// Indexes the steps of a text .dat file, in the form that starts with DATASET or in the older one
/// of HYDRO_AS-2D. Values are parsed when they are asked for.
std::vector<DataSet> OpenAsciiDat(const Input& input);
}

#endif
