#include "Pond.h"

#include "Core/Files/ByteOrder.h"

#include <hdf5.h>

namespace flexmesh::testing
{
namespace
{
/// Builds a binary .dat file for the Pond.
class Binary
{
public:
  Binary(int realSize, int flagSize)
    : RealSize(realSize)
    , FlagSize(flagSize)
  {
    this->Codes({ 3000, 100, 3, 110, realSize, 120, flagSize });
  }

  Binary& Codes(std::initializer_list<std::int32_t> codes)
  {
    std::for_each(codes.begin(), codes.end(), [&](std::int32_t code) { this->Put(code); });
    return *this;
  }

  Binary& Set(std::int32_t kind, std::string name, std::size_t nameSize = 40)
  {
    name.resize(nameSize, ' ');
    this->Codes({ kind, 170, 4, 180, 2, 190 }).Bytes += name;
    return *this;
  }

  Binary& Flag(bool flag)
  {
    this->Bytes += (flag ? '\1' : '\0') + std::string(this->FlagSize - 1, '\0');
    return *this;
  }

  Binary& Step(double time, const std::vector<bool>& flags, const std::vector<double>& values)
  {
    const auto putReal = [&](double value)
    { this->RealSize == 4 ? this->Put(static_cast<float>(value)) : this->Put(value); };
    this->Codes({ 200 }).Flag(!flags.empty());
    putReal(time);
    std::for_each(flags.begin(), flags.end(), [&](bool flag) { this->Flag(flag); });
    std::for_each(values.begin(), values.end(), putReal);
    return *this;
  }

  template <typename T>
  void Put(T value)
  {
    this->Bytes.resize(this->Bytes.size() + sizeof(T));
    Store(&this->Bytes[this->Bytes.size() - sizeof(T)], value, ByteOrder::Little);
  }

  std::string Bytes;

private:
  int RealSize;
  int FlagSize;
};

/// Builds an HDF5 file, which is complete once this is gone.
class Hdf5
{
public:
  explicit Hdf5(const std::string& path)
    : File(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT))
  {
  }
  ~Hdf5() { H5Fclose(this->File); }
  Hdf5(const Hdf5&) = delete;
  Hdf5& operator=(const Hdf5&) = delete;

  Hdf5& Data(
    const std::string& path, const std::vector<hsize_t>& shape, const std::vector<double>& values)
  {
    const hid_t links = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(links, 1);
    const hid_t space = H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr);
    const hid_t data =
      H5Dcreate2(this->File, path.c_str(), H5T_IEEE_F32LE, space, links, H5P_DEFAULT, H5P_DEFAULT);
    if (!values.empty())
    {
      H5Dwrite(data, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
    }
    H5Dclose(data);
    H5Sclose(space);
    H5Pclose(links);
    return *this;
  }

  Hdf5& Text(const char* group, const char* name, const char* text)
  {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, H5T_VARIABLE);
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate_by_name(
      this->File, group, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    H5Awrite(attribute, type, static_cast<const void*>(&text));
    H5Aclose(attribute);
    H5Sclose(space);
    H5Tclose(type);
    return *this;
  }

private:
  hid_t File;
};

/// The words of `rows`, one a line.
std::string Rows(std::string rows)
{
  std::replace(rows.begin(), rows.end(), ' ', '\n');
  return rows + '\n';
}

std::string Scalars(const std::string& name, const std::string& cards)
{
  return Concat("DATASET\nBEGSCL\nND 4\nNC 2\nNAME \"", name, "\"\n", cards, "ENDDS\n");
}

class SmsResults : public SmsTest
{
protected:
  SmsResults() { this->Folder.Write("pond.2dm", Pond); }

  Catalog With(std::string_view bytes, const std::string& name = "run.dat")
  {
    this->Folder.Write(name, bytes);
    return this->Open("pond.2dm", { name });
  }

  /// A file that is cut at any byte must be refused, or give steps of the whole file.
  void CheckCuts(const std::string& bytes, const char* name)
  {
    const Catalog whole = this->With(bytes, "whole.dat");
    std::set<std::size_t> counts;
    for (std::size_t size = 0; size < bytes.size(); ++size)
    {
      Catalog cut;
      ErrorOf([&] { cut = this->With(bytes.substr(0, size), "cut.dat"); });
      counts.insert(cut.Times.Seconds.size());
      for (Step step = 0; step < cut.Times.Seconds.size(); ++step)
      {
        EXPECT_EQ(cut.Times.Seconds[step], whole.Times.Seconds[step]) << size;
        EXPECT_EQ(NumbersOf(this->Read(cut, step), OnPoints, name != nullptr ? name : "cut"),
          NumbersOf(this->Read(whole, step), OnPoints, name != nullptr ? name : "whole"))
          << size;
      }
    }
    EXPECT_THAT(counts, ElementsAre(0, 1, 2));
    EXPECT_THAT(this->Warnings(), ::testing::Contains(HasSubstr("ends inside a step")));
  }
};

TEST_F(SmsResults, KeepsFlagsUntilNewOnesComeAndShowsDryElements)
{
  const Catalog catalog = With(Scalars("Depth",
    Concat("TS 0 0\n", Rows("1 2 3 4"), "TS 1 1\n", Rows("0 255 1 2 3 4"), "TS 0 2\n",
      Rows("3 NaN 6 9"))));
  EXPECT_THAT(catalog.Times.Seconds, ElementsAre(0, 3600, 7200));
  EXPECT_THAT(NumbersOf(Read(catalog, 0), OnCells, "Depth active"), ElementsAre(1, 1));
  const Frame last = Read(catalog, 2);
  EXPECT_THAT(CellValues(last, "Depth active"), ElementsAre(0, 1));
  EXPECT_THAT(PointValues(last, "Depth"), ElementsAre(3, IsNan(), 6, 9));
  EXPECT_THAT(CellValues(last, "Depth wet"), ElementsAre(IsNan(), 6));
}

TEST_F(SmsResults, TakesFlagsOnNodes)
{
  const Catalog catalog =
    With(Concat("DATASET\nBEGSCL\nND 4\nNC 4\nTS 1 0\n", Rows("1 0 1 1 5 6 7 8")));
  EXPECT_THAT(NumbersOf(Read(catalog), OnCells, "run active"), ElementsAre(0, 1));
  EXPECT_EQ(CheckPieces(catalog, Work, 2), "");
}

TEST_F(SmsResults, ReadsTheOlderForm)
{
  const std::string head = "SCALAR \"NaN= -0.1000000E+02\"\nND 4\nST 0\nTIMEUNITS mi\n";
  const Catalog catalog =
    With(Concat(head, "TS 0\n", Rows("1 1 1 1"), head, "TS 5\n1\n-10.0\n\n2D1\n4"));
  EXPECT_THAT(catalog.Times.Seconds, ElementsAre(0, 300));
  EXPECT_THAT(NumbersOf(Read(catalog, 1), OnPoints, "run"), ElementsAre(1, IsNan(), 20, 4));
  EXPECT_THAT(NumbersOf(Read(With("TS 0\n1 2\n3 4\n5 6\n7 8\n")), OnPoints, "run"),
    ElementsAre(1, 2, 0, 3, 4, 0, 5, 6, 0, 7, 8, 0));
}

TEST_F(SmsResults, LaysValuesOnNodesByRankOrByIdAndElseOnElements)
{
  Folder.Write("pond.2dm", "MESH2D\nE2L 9 5 1\nE2L 4 1 2\nND 5 0 0 0\nND 1 1 0 0\nND 2 2 0 0\n");
  const auto lay = [&](int count, const char* values, Association where)
  { return NumbersOf(Read(With(Concat("ND ", count, "\nTS 0\n", Rows(values)))), where, "run"); };
  EXPECT_THAT(lay(3, "10 20 50", OnPoints), ElementsAre(50, 10, 20));
  EXPECT_THAT(lay(5, "10 20 0 0 50", OnPoints), ElementsAre(50, 10, 20));
  EXPECT_THAT(lay(2, "40 90", OnCells), ElementsAre(90, 40));
  EXPECT_THAT(ErrorOf([&] { lay(4, "1 2 3 4", OnPoints); }),
    HasSubstr("4 values in a step, but the mesh has 3 nodes and 2 elements"));
  EXPECT_THAT(NumbersOf(Read(With(Scalars("q", "TS 0 0\n1\n2\n"), "q_els.dat")), OnCells, "q"),
    ElementsAre(2, 1));
}

TEST_F(SmsResults, NamesTheLineOfAFault)
{
  const auto fault = [&](const std::string& cards)
  { return ErrorOf([&] { Read(With(Scalars("h", cards))); }); };
  EXPECT_THAT(fault("TS 0 0\n1\n2\nTS 0 1\n"), HasSubstr("run.dat:9: expected 4 lines of values"));
  EXPECT_THAT(
    fault("TS 0 0\n" + Rows("1 2 3,5 4")), AllOf(HasSubstr(":9:"), HasSubstr("decimal commas")));
  EXPECT_THAT(fault("TS 0 0\n1\n2 2\n3\n4\n"), HasSubstr(":8: expected the line to end"));
  EXPECT_THAT(fault("TIMEUNITS weeks\n"), HasSubstr("\"weeks\""));
  EXPECT_THAT(fault("ND 2000000000\nTS 0 0\n1\n"), HasSubstr("expected 2000000000 lines"));
}

TEST_F(SmsResults, CountsTheRowsOfALargeFile)
{
  constexpr int Count = 70000;
  std::string mesh = "MESH2D\n";
  std::string rows;
  for (int node = 1; node <= Count; ++node)
  {
    mesh += Concat("ND ", node, " 0 0 0\n");
    rows += Concat("  ", node, ".0e+000\r\n", node == Count / 2 ? " \r\n# 1\r\n" : "");
  }
  Folder.Write("pond.2dm", mesh);
  const Catalog catalog = With(Concat("TS 0\n", rows, "TS 1\n", rows));
  const Frame frame = Read(catalog, 1);
  EXPECT_EQ(PointValues(frame, "run"), PointValues(frame, "NodeId"));
}

TEST_F(SmsResults, JoinsTheTimesOfAllSets)
{
  const auto step = [](double time, int value)
  { return Concat("TS 0 ", time, '\n', Rows(Concat(value, " 0 0 0"))); };
  const Catalog catalog = With(
    Scalars("a", "RT_JULIAN 2440587.5\n" + step(0, 1) + step(2, 9) + step(2, 2) + step(99999, 7)) +
    Scalars("a", "RT_JULIAN 2440587.541667\nTIMEUNITS 2\n" + step(0, 3) + step(3600.001, 4)) +
    Scalars("b", step(50, 5)));
  EXPECT_THAT(catalog.Times.Seconds, ElementsAre(0, 3600, 7200));
  EXPECT_EQ(catalog.Times.Reference->ToIso(), "1970-01-01T00:00:00");
  const auto series = [&](const char* name)
  {
    const auto at = [&](Step index) { return NumbersOf(Read(catalog, index), OnPoints, name)[0]; };
    return std::vector{ at(0), at(1), at(2) };
  };
  EXPECT_THAT(series("a"), ElementsAre(1, 1, 2));
  EXPECT_THAT(series("a (2)"), ElementsAre(3, 3, 4));
  EXPECT_THAT(series("a/Maximums"), ElementsAre(7, 7, 7));
  EXPECT_THAT(series("b"), ElementsAre(5, 5, 5));
  EXPECT_THAT(Warnings(), ElementsAre(HasSubstr("same times")));

  // Seconds since 1990 are so many that these differ by less than a millionth.
  EXPECT_EQ(
    With(Scalars("c", "TIMEUNITS s\n" + step(7e8, 1) + step(7e8 + 60, 2))).Times.Seconds.size(), 2);
}

TEST_F(SmsResults, ReadsEveryWidthOfBinaryFile)
{
  for (const auto& [realSize, flagSize] : { std::pair(4, 1), std::pair(8, 2), std::pair(4, 4) })
  {
    Binary file(realSize, flagSize);
    file.Set(140, "Flow", flagSize == 1 ? 80 : 40).Codes({ 240 });
    (realSize == 4 ? file.Flag(true) : file).Put(2451544.5);
    file.Step(1.0 / 12, { true, false }, { 1, 2, 3, 4, 5, 6, 7, 8 }).Codes({ 210 });
    const Catalog catalog = With(file.Bytes);
    const Frame frame = Read(catalog);
    EXPECT_THAT(catalog.Times.Seconds, ElementsAre(300));
    EXPECT_EQ(catalog.Times.Reference->ToIso(), "2000-01-01T00:00:00");
    EXPECT_EQ(frame.Find(OnPoints, "Flow")->Data.Holds<float>(), realSize == 4);
    EXPECT_THAT(PointValues(frame, "Flow"), ElementsAre(1, 2, 0, 3, 4, 0, 5, 6, 0, 7, 8, 0));
    EXPECT_THAT(CellValues(frame, "Flow active"), ElementsAre(1, 0));
    EXPECT_EQ(CheckPieces(catalog, Work, 2), "");
  }
}

TEST_F(SmsResults, StopsAtWhatABinaryFileCannotMean)
{
  EXPECT_THAT(ErrorOf([&] { With(Binary(16, 1).Bytes); }),
    HasSubstr("byte 12: expected reals of 4 or 8 bytes, found 16"));
  EXPECT_THAT(ErrorOf(
                [&] {
                  With(Binary(4, 1).Codes({ 130, 170, 2000000000 }).Step(0, {}, { 1 }).Bytes);
                }),
    HasSubstr("ends inside"));
  EXPECT_THAT(
    With(Binary(4, 1).Set(130, "h").Step(0, {}, { 1, 2, 3, 4 }).Codes({ 999 }).Bytes).Times.Seconds,
    ElementsAre(0));
  EXPECT_THAT(Warnings(), ElementsAre(HasSubstr("found 999")));
}

TEST_F(SmsResults, GivesOnlyWholeStepsOfAFileThatIsCut)
{
  CheckCuts(Scalars("h",
              Concat("TS 1 0.5\n", Rows("1 0 1.5 2 3 4.25"), "TS 0 10\n", Rows("5 6 7 8.125e2"))),
    "h");
  CheckCuts(Concat("SCALAR\nND 4\nTS 0\n", Rows("1.00 2.00 3.00 4.25"), "TS 10\n",
              Rows("5.00 6.00 7.00 8.75")),
    nullptr);
  CheckCuts(Binary(4, 1)
              .Set(130, "h")
              .Step(0, { true, true }, { 1, 2, 3, 4 })
              .Step(1, {}, { 5, 6, 7, 8 })
              .Codes({ 210 })
              .Bytes,
    "h");
}

TEST_F(SmsResults, ReadsXmdfSetsAtAnyDepth)
{
  Hdf5(Folder.Path("pond.xmdf"))
    .Data("run/Temporal/Depth/Times", { 3 }, { 0, 1, 2 })
    .Data("run/Temporal/Depth/Values", { 2, 4 }, { 1, 2, 3, 4, 5, -9, 7, 8 })
    .Data("run/Temporal/Depth/Active", { 2, 2 }, { 1, 1, 0, 255 })
    .Data("run/Temporal/Depth/PROPERTIES/nullvalue", { 1 }, { -9 })
    .Text("run/Temporal/Depth", "TimeUnits", "Minutes")
    .Text("run/Temporal/Depth", "DatasetUnits", "m")
    .Text("run/Temporal/Depth", "Reftime", "2447892.5")
    .Data("run/Maximums/Flow/Times", { 1 }, { 5 })
    .Data("run/Maximums/Flow/Values", { 1, 2, 2 }, { 1, 2, 3, 4 });
  const Catalog catalog = Open("pond.xmdf");
  const Frame frame = Read(catalog, 1);
  EXPECT_THAT(catalog.Times.Seconds, ElementsAre(0, 60));
  EXPECT_EQ(catalog.Times.Reference->ToIso(), "1990-01-01T00:00:00");
  EXPECT_THAT(PointValues(frame, "Depth"), ElementsAre(5, IsNan(), 7, 8));
  EXPECT_EQ(frame.Find(OnPoints, "Depth")->Unit, "m");
  EXPECT_THAT(CellValues(frame, "Depth active"), ElementsAre(0, 1));
  EXPECT_THAT(CellValues(frame, "Flow/Maximums"), ElementsAre(1, 2, 0, 3, 4, 0));
  EXPECT_THAT(Warnings(), ElementsAre(HasSubstr("ends inside a step")));
  EXPECT_EQ(CheckPieces(catalog, Work, 2), "");

  Hdf5(Folder.Path("pond.xmdf")).Data("run/Temporal/Depth/Values", { 1, 4 }, { 1, 2, 3, 4 });
  EXPECT_THAT(ErrorOf([&] { Read(catalog, 1); }), HasSubstr("had when opened"));
}

TEST_F(SmsResults, ChecksTheShapesInXmdf)
{
  const auto fault = [&](hsize_t steps, const std::vector<hsize_t>& shape)
  {
    Hdf5(Folder.Path("run.h5")).Data("h/Times", { steps }, {}).Data("h/Values", shape, {});
    return ErrorOf([&] { Open("pond.2dm", { "run.h5" }); });
  };
  EXPECT_THAT(fault(1, { 4 }), HasSubstr("found [4]"));
  EXPECT_THAT(fault(1, { 1, 4, 7 }), HasSubstr("found [1, 4, 7]"));
  EXPECT_THAT(fault(1, { 1, 1000000000 }), HasSubstr("has 1000000000 values"));
  EXPECT_THAT(fault(1000000000, { 1000000000, 4 }), HasSubstr("cannot hold"));
}

TEST_F(SmsResults, FindsTheFilesThatBelongTogether)
{
  const std::string step = "TS 0 0\n" + Rows("1 2 3 4");
  Folder.Write("POND_h.DAT", Scalars("Own", step));
  Folder.Write("pond_short.dat", "ND 3\nTS 0\n1\n2\n3\n");
  Folder.Write("ponder.dat", Scalars("Stranger", step));
  Folder.Write("pond_fine.2dm", Pond);
  Folder.Write("pond_fine_h.dat", Scalars("Fine", step));
  Folder.Write("list.sup", "SUPER\nMESH2D \"pond.2dm\"\nDATA \".\\ponder.dat\"\n");
  const auto resultsOf = [&](const char* file)
  {
    std::vector<std::string> names;
    for (const Array& array : Read(Open(file)).Arrays)
    {
      names.insert(names.end(), array.Purpose == Role::Result ? 1 : 0, array.Name);
    }
    return names;
  };
  EXPECT_THAT(resultsOf("pond.2dm"), ElementsAre("Own"));
  EXPECT_THAT(Warnings(), ElementsAre(AllOf(HasSubstr("pond_short.dat"), HasSubstr("skipped"))));
  EXPECT_THAT(resultsOf("pond_fine_h.dat"), ElementsAre("Fine"));
  EXPECT_THAT(resultsOf("list.sup"), ElementsAre("Stranger"));
  EXPECT_THAT(ErrorOf([&] { Open("ponder.dat"); }), HasSubstr("\"ponder.2dm\""));
}

TEST_F(SmsResults, LeavesOtherProgramsFilesAlone)
{
  Hdf5(Folder.Path("other.h5")).Data("grid/Values", { 1 }, { 1 });
  EXPECT_FALSE(sms::MayBeSmsFile(Folder.Path("other.h5"), Work));
  for (const char* const text :
    { "TITLE = \"plot\"\n", "DATASETAUXDATA a=\"1\"\n", "1 2 3\n", "TS level\n", "" })
  {
    EXPECT_FALSE(sms::MayBeSmsFile(Folder.Write("other.dat", text), Work)) << text;
  }
  EXPECT_TRUE(sms::MayBeSmsFile(Folder.Write("own.dat", "\xEF\xBB\xBF# note\n\ndataset\n"), Work));
  EXPECT_TRUE(sms::MayBeSmsFile(Sample("river_depth.dat"), Work));
}
}
}
