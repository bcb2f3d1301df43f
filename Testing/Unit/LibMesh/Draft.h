#ifndef flexmesh_testing_libmesh_Draft_h
#define flexmesh_testing_libmesh_Draft_h

#include "LibMesh/Reader.h"
#include "Support.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

namespace flexmesh::libmesh
{
using testing::CellValues;
using ::testing::ElementsAre;
using testing::ErrorOf;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using testing::NumbersOf;
using testing::OnCells;
using testing::OnPoints;
using testing::OnWhole;
using testing::PointValues;
using testing::Replaced;
using testing::Sample;

/// Puts a file together item by item, as text and as XDR at once, without the writer's code.
struct Draft
{
  std::string Text;
  std::string Xdr;

  /// A line for each.
  Draft& Items(const std::vector<std::int64_t>& values, int width = 4)
  {
    for (const std::int64_t value : values)
    {
      this->Row({ value }, width);
    }
    return *this;
  }

  Draft& Row(const std::vector<std::int64_t>& values, int width = 4)
  {
    for (const std::int64_t value : values)
    {
      this->Text += Concat(value, ' ');
      this->Bits(value, width);
    }
    this->Text += '\n';
    return *this;
  }

  Draft& Strings(const std::vector<std::string>& texts)
  {
    for (const std::string& text : texts)
    {
      this->Text += text + "\t # a comment\n";
      this->Bits(text.size(), 4);
      this->Xdr += text + std::string((4 - text.size() % 4) % 4, '\0');
    }
    return *this;
  }

  Draft& Reals(const std::vector<double>& values)
  {
    for (const double value : values)
    {
      std::uint64_t bits = 0;
      std::memcpy(&bits, &value, sizeof(bits));
      this->Text += Concat(value, ' ');
      this->Bits(bits, 8);
    }
    this->Text += '\n';
    return *this;
  }

  void Bits(std::uint64_t bits, int width)
  {
    for (int shift = 8 * width - 8; shift >= 0; shift -= 8)
    {
      this->Xdr += static_cast<char>(bits >> shift);
    }
  }
};

/// The header of a mesh of version 0.7.0+ with side sets and subdomains.
inline Draft StartMesh(int elements, int nodes)
{
  Draft draft;
  return draft.Strings({ "libMesh-0.7.0+" })
    .Items({ elements, nodes })
    .Strings({ ".", ".", "n/a", "n/a" });
}

class LibMeshTest : public ::testing::Test
{
protected:
  Catalog Open(const std::vector<std::string>& files, const std::vector<std::string>& results = {},
    ValueOrder order = ValueOrder::Hilbert)
  {
    return OpenLibMesh(files, results, order, this->Work);
  }

  Frame Read(const std::string& bytes, const std::string& part = {})
  {
    return this->ReadFile(this->Folder.Write("mesh.xda", bytes), part);
  }

  Frame ReadFile(const std::string& path, const std::string& part = {})
  {
    return testing::ReadFrame(this->Open({ path }), this->Work, part);
  }

  std::string Refusal(const std::string& bytes)
  {
    return ErrorOf([&] { this->Read(bytes); });
  }

  testing::Scratch Folder;
  Context Work;
};

/// Inside a property; spread evenly from its first run on.
inline std::size_t AnyBelow(std::size_t bound)
{
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, bound));
}

}

#endif
