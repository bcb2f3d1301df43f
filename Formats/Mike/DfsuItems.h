#ifndef flexmesh_mike_DfsuItems_h
#define flexmesh_mike_DfsuItems_h

#include "Mike/DfsHeader.h"
#include "Mike/DfsuLayout.h"

/// Decides which dynamic items a frame's arrays become, and gives their values at each step.
namespace flexmesh::mike
{
/// The axes that a frame's field data gives to its spectra.
struct SpectralAxes
{
  std::optional<Array> Frequencies;
  std::optional<Array> Directions;

  explicit SpectralAxes(const Frame& frame);
  bool Exist() const { return this->Frequencies || this->Directions; }

  /// The number of values in a spectrum.
  std::size_t Width() const;
};

/// The EUM pair that an array was read with, if it still fits, or else one with the array's unit.
eum::Quantity QuantityOf(const Array& array, Context& context);

/// Whether the frame is still the whole plot that was read from a point spectrum.
bool IsPointSpectrum(const Frame& frame);

class DfsuItems
{
public:
  /// The frame has only those arrays left that the layout did not take.
  DfsuItems(Frame frame, const DfsuLayout& layout, eum::Code zUnit, Context& context);

  DataType GetDataType() const { return this->Type; }

  /// Whether the file has frequencies or directions.
  bool AreSpectral() const { return this->Spectral; }

  const std::vector<dfs::Item>& Definitions() const { return this->Items; }
  Buffer<float> ValuesOf(std::size_t item, const Frame& frame) const;

private:
  struct Source
  {
    /// Nothing for z: that of each step, or if averaged, that of the mesh.
    std::optional<std::string> Name;
    Association Where = Association::Point;
    /// Nothing for a whole spectrum.
    std::optional<int> Component;
    bool IsAveraged = false;
  };

  void ChooseType(Frame& frame, Context& context);
  bool AreOnNodes() const;
  void AddArray(const Array& array, Context& context);
  void Add(dfs::Item item, Source source, std::size_t width = 1);

  const DfsuLayout& Layout;
  DataType Type = DataType::Elements;
  bool Spectral = false;
  std::vector<dfs::Item> Items;
  std::vector<Source> Sources;
  std::set<std::string> Names;
};
}

#endif
