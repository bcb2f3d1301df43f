#ifndef flexmesh_netcdf_Writer_h
#define flexmesh_netcdf_Writer_h

#include "Core/Files/Output.h"
#include "Core/Model/Catalog.h"
#include "Core/Model/Frame.h"
#include "NetCdf/Variable.h"

namespace flexmesh::netcdf
{
/**
 * Writes a netCDF file in the 64-bit offset form, which every program reads. First define all, then
 * EndDefinitions(), then put every value (nothing is prefilled), then Close().
 *
 * A name is a wish: it is made legal by CF's rules, and unique. So define first what must keep its
 * name, and ask NameOf() for what an attribute is to say.
 */
class Writer
{
public:
  enum class DimensionId
  {
  };
  enum class VariableId
  {
    /// For the attributes of the file itself.
    Global = -1
  };

  explicit Writer(const Output& output);
  ~Writer();
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  /// The length must not be 0.
  DimensionId AddDimension(const std::string& name, std::size_t length);

  /// Of Type Char, Int or Double. One that `changes` has time before the given dimensions.
  VariableId AddVariable(const std::string& name, Type type,
    const std::vector<DimensionId>& dimensions, bool changes = false);

  /// The dimension and variable `time`, if the frame has a time. It comes before any variable that
  /// changes; without it none does.
  void AddTime(const Frame& first);

  /// A variable for an array of numbers along `elements`, with the attributes of NetCdf/Metadata.h
  /// and a further dimension if it has several components. Ids and codes are int, all else double.
  VariableId AddArray(const Array& array, DimensionId elements);

  /// A `grid_mapping` variable. Nothing if the projection is unknown.
  std::optional<VariableId> AddProjection(const Space& map);

  const std::string& NameOf(DimensionId dimension) const;
  const std::string& NameOf(VariableId variable) const;

  void SetText(VariableId variable, const std::string& attribute, std::string_view text);
  void SetTexts(VariableId variable, const Attributes& attributes);
  void SetIntegers(
    VariableId variable, const std::string& attribute, const std::vector<int>& values);

  /// Also puts 0 into every variable without dimensions, since those only carry attributes.
  void EndDefinitions();

  /// Begins the next step, which variables that change are then put into. Once for every frame.
  void BeginStep(const Frame& frame);

  /// All values of a variable, or of its current step. NaN becomes an array's `_FillValue`. After
  /// the first step, a variable that does not change is passed over.
  void Put(VariableId variable, const Values& values);

  /// Some rows of a variable's first dimension besides time, from `first` on.
  void PutRows(VariableId variable, std::size_t first, const Values& values);

  /// A text for each row of a char variable.
  void PutTexts(VariableId variable, const std::vector<std::string>& texts);

  void Close();

private:
  struct Defined
  {
    std::string Name;
    Type Kind;
    /// Without time.
    std::vector<std::size_t> Lengths;
    bool Changes = false;
    bool HasFill = false;
  };

  std::string TakeName(const std::string& wish);
  void PutStored(VariableId variable, std::size_t first, std::size_t count, const void* values);

  std::string Path;
  int Id = -1;
  std::map<std::string, int> Names;
  std::vector<Dimension> Dimensions;
  std::vector<Defined> Variables;
  std::map<int, DimensionId> ComponentDimensions;
  std::optional<DimensionId> Steps;
  VariableId Times{};
  std::size_t StepCount = 0;
};
}

#endif
