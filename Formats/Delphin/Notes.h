#ifndef flexmesh_delphin_Notes_h
#define flexmesh_delphin_Notes_h

#include "Core/Model/FieldInfo.h"
#include "Delphin/DataHeader.h"
#include "Delphin/Grid.h"

/// What the reader passes to the writer beside the arrays. Notes that come back may be stale or
/// garbled, so what does not parse is taken as absent.
namespace flexmesh::delphin
{
namespace notes
{
/// Of the run.
constexpr const char* Thickness = "delphin.Thickness";
constexpr const char* TimeUnit = "delphin.TimeUnit";
constexpr const char* ElementCount = "delphin.ElementCount";

/// Of an array: INDICES of a mean, an integral or a REFERENCE output.
constexpr const char* Indices = "delphin.Indices";
/// Of an array: present if its file has values for some of the elements only.
constexpr const char* Partial = "delphin.Partial";
}

void NoteMaterials(const std::vector<Material>& materials, Attributes& notes);
std::vector<Material> RecallMaterials(const Attributes& notes);

/// What the header says of the quantity, not of the geometry or the time axis.
void NoteQuantity(const DataHeader& header, Attributes& notes);
DataHeader RecallQuantity(const Attributes& notes);

/// Such as "0-75 80". Empty if that would still be long.
std::string AbridgeIndices(const Buffer<std::uint32_t>& indices);

/// Empty if the text is garbled, or stands for more than `most` indices.
Buffer<std::uint32_t> ExpandIndices(const std::string& brief, std::size_t most);

/// The stem of an array's data file, if its plain name is taken by a file of another geometry.
std::string QualifiedStem(const std::string& name, const std::string& geometryFile);

/// The name of a data file's array: its stem, without what QualifiedStem() added.
std::string ArrayNameOf(const std::string& path, const DataHeader& header);
}

#endif
