#ifndef flexmesh_sms_Model_h
#define flexmesh_sms_Model_h

#include "Core/Model/Values.h"
#include "Sms/Mesh.h"

/**
 * @file
 * Reads the Gen2DM blocks of a mesh: parameters of the model, of its materials and of its boundary
 * conditions, the values given to them, and curves. Cards about dialogs and display, and the form
 * that SMS 10 and earlier wrote, are passed over. A bad card earns a warning, never an Error.
 */
namespace flexmesh::sms
{
enum class ParameterType
{
  Boolean,
  Integer,
  Real,
  Text,
  Option,
  Curve,
  RealOrCurve
};

/// The value of a parameter. For a curve, the text is the name of the curve's array.
struct Setting
{
  double Number = Missing;
  std::string Text;
};

struct Parameter
{
  std::string Name;
  ParameterType Type = ParameterType::Real;
  Setting Default;
  /// By the key of the holder.
  std::map<Id, Setting> Assigned;

  const Setting& For(Id holder) const;
};

/// The parameters of a global group, of the materials, or of a boundary condition.
struct ParameterSet
{
  std::string Name;
  std::vector<Parameter> Parameters;
  /// Where each is in Parameters, by the two ids of its definition.
  std::map<std::pair<Id, Id>, std::size_t> Positions;
  /// The keys of those that have these parameters: material ids, or the positions of nodes, node
  /// strings or elements. A global group's one holder is 0.
  std::set<Id> Holders;
};

/// What a boundary condition can be assigned to, with the numbers of the BC card.
enum class Entity
{
  Node,
  NodeString,
  Element
};

/// The kind that a BC_VAL card means by N, S or E.
std::optional<Entity> ParseEntity(std::string_view letter);

struct Curve
{
  std::string Name;
  /// x and y of each point.
  Buffer<double> Points;
};

struct Model
{
  std::string Name;
  std::map<Id, ParameterSet> Groups;
  ParameterSet Materials;
  std::map<Id, std::string> MaterialNames;
  /// The same id may stand for one condition of each kind of entity.
  std::map<std::pair<Entity, Id>, ParameterSet> Conditions;
  std::map<Id, Curve> Curves;
};

Model ReadModel(const TextFile& file, const Mesh& mesh);
}

#endif
