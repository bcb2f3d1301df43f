#ifndef flexmesh_sms_Notes_h
#define flexmesh_sms_Notes_h

#include "Core/Model/Catalog.h"
#include "Core/Model/Frame.h"
#include "Sms/Mesh.h"

/// What a .2dm file holds besides nodes and elements, on its way through field data to the writer.
namespace flexmesh::sms
{
/// The key in FieldInfo::Notes of an array that only shows what the model cards say.
constexpr const char* FromModelNote = "sms.FromModel";

struct CarriedString
{
  /// Without its Points.
  NodeString Header;
  std::vector<Id> NodeIds;
  /// x and y of each node, to know it by if a filter has spoilt the ids.
  std::vector<double> Positions;
};

struct Carried
{
  bool IsFrom2dm = false;
  std::string MeshName;
  /// As UTF-8, with straight quotes.
  std::vector<std::string> ModelCards;
  /// Whether the cards were stored so.
  bool IsWindows1252 = false;
  std::vector<CarriedString> Strings;
};

/// Adds the field data and notes to all parts of a catalog.
void Carry(const Mesh& mesh, Catalog& catalog);

/// Takes them out of a frame again. What has been garbled on the way is dropped with a warning.
Carried TakeCarried(Frame& frame, Context& context);

/// How x, y and z are meant, which the format has no card for.
std::vector<Remark> ToRemarks(const Space& space);
Space ToSpace(const std::vector<Remark>& remarks);
}

#endif
