#ifndef flexmesh_sms_BinaryDat_h
#define flexmesh_sms_BinaryDat_h

#include "Core/Files/ByteOrder.h"
#include "Sms/DataSet.h"

namespace flexmesh::sms
{
/// Nothing unless the file starts as a binary .dat file does.
std::optional<ByteOrder> FindBinaryDatOrder(const Input& input);

/// Indexes the steps of a binary .dat file. Reals of 16 bytes are not read.
std::vector<DataSet> OpenBinaryDat(const Input& input, ByteOrder order);
}

#endif
