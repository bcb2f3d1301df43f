#include "Core/Base/Outcome.h"
#include "Core/Files/BinaryReader.h"
#include "Core/Files/Paths.h"
#include "Core/Text/LineReader.h"
#include "Core/Text/TextBlocks.h"
#include "Core/Text/TextWriter.h"
#include "Support.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <filesystem>
#include <numeric>

namespace flexmesh::testing
{
namespace
{
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Files : public ::testing::Test
{
protected:
  TextFile Text(std::string_view bytes, char comment = '\0')
  {
    return TextFile(Input(this->Folder.Write("a.txt", bytes), this->Work), comment);
  }

  std::vector<std::string> TextsOf(std::string_view bytes)
  {
    std::vector<std::string> texts;
    LineReader reader(this->Text(bytes, '#'));
    for (Line line; reader.Next(line);)
    {
      while (!line.AtEnd())
      {
        texts.push_back(line.Text());
      }
    }
    return texts;
  }

  Scratch Folder;
  Context Work;
};

std::string ToUtf16(std::u16string_view text, bool bigEndian)
{
  std::string bytes;
  for (const char16_t unit : text)
  {
    bytes += static_cast<char>(bigEndian ? unit >> 8 : unit);
    bytes += static_cast<char>(bigEndian ? unit : unit >> 8);
  }
  return bytes;
}

TEST_F(Files, TextReadsTheSameHoweverItWasSaved)
{
  const std::u16string wide = u"NAME \u201CS\u00FCd #1\u201D\r\nend\r\n";
  for (const std::string& bytes : { std::string("NAME \"S\xC3\xBC"
                                                "d #1\" # note\nend"),
         std::string("\xEF\xBB\xBF\tNAME\t\xE2\x80\x9CS\xC3\xBC"
                     "d #1\" \r\n\r\nend\r\n"),
         std::string("NAME \x93S\xFC"
                     "d #1\x94\rend\r"),
         ToUtf16(u"\uFEFF" + wide, true), ToUtf16(u"\uFEFF" + wide, false), ToUtf16(wide, false) })
  {
    EXPECT_THAT(this->TextsOf(bytes),
      ElementsAre("NAME",
        "S\xC3\xBC"
        "d #1",
        "end"));
  }
}

TEST(Numbers, TakeFortranFormsAndNothingMore)
{
  EXPECT_EQ(ParseReal("+1.5D+02"), 150);
  EXPECT_EQ(ParseReal("-.5e+001"), -5);
  EXPECT_EQ(ParseInteger("9223372036854775807"), INT64_MAX);
  for (const char* text : { "", "1,5", "1.5D", "+-1", "1 2", "0x10" })
  {
    EXPECT_FALSE(ParseReal(text)) << text;
  }
  EXPECT_FALSE(ParseInteger("9223372036854775808"));
  EXPECT_FALSE(ParseInteger("1.0"));
}

TEST(Numbers, AreTheSameWithAndWithoutTextAfterThem)
{
  const auto digits = [](int most)
  {
    return *rc::gen::container<std::string>(
      *rc::gen::inRange(0, most + 1), rc::gen::inRange<char>('0', '9' + 1));
  };
  const auto oneOf = [](std::vector<std::string> texts) { return *rc::gen::elementOf(texts); };
  EXPECT_TRUE(rc::check(
    [&]
    {
      for (int round = 0; round < 200; ++round)
      {
        const std::string number = oneOf({ "", "-", "+" }) + digits(10) + oneOf({ ".", ".", "" }) +
          digits(18) + oneOf({ "", "", "e-" + digits(3), "E+" + digits(9), "e5", "D+1", ",5" });
        const auto scan = [&](const std::string& text)
        {
          double value = 0;
          const char* const end = ScanReal(text.data(), text.data() + text.size(), value);
          return end == nullptr ? "none" : Concat(value, " of ", end - text.data());
        };
        RC_ASSERT(scan(number + std::string(40, ' ')) == scan(number));
      }
    }));
}

TEST_F(Files, SeveralFieldsAtOnceAreWhatTheyAreOneByOne)
{
  const std::string text = "a 7 123456789  -3 1.5 2e+1\t3\na 1 2 10\na 1 1e+999 3\na 1 2\n";
  Context context;
  LineReader lines(TextFile(Input(Folder.Write("a", text + std::string(50, '\n')), context)));
  const auto next = [&]
  {
    Line line = lines.Expect("a line");
    EXPECT_TRUE(line.TryWord<1>("a"));
    return line;
  };
  std::array<int, 3> ids{};
  std::array<double, 3> xyz{};
  Line line = next();
  line.Integers("an id", -9, INT32_MAX, ids.data(), 3);
  line.Coordinates("a place", xyz.data());
  EXPECT_EQ(ids, (std::array{ 7, 123456789, -3 }));
  EXPECT_EQ(xyz, (std::array{ 1.5, 20.0, 3.0 }));
  EXPECT_THAT(ErrorOf([&] { next().Integers("an id", 1, 9, ids.data(), 3); }),
    HasSubstr(":2: expected an id from 1 to 9, found 10"));
  EXPECT_THAT(ErrorOf([&] { next().Coordinates("a place", xyz.data()); }), HasSubstr("finite"));
  EXPECT_THAT(ErrorOf([&] { next().Coordinates("a place", xyz.data()); }),
    HasSubstr(":4: expected a number for a place, found the end of the line"));
}

TEST_F(Files, ADecimalCommaIsNamedWithItsLine)
{
  LineReader reader(this->Text("1.5\n\n2,5\n"));
  EXPECT_EQ(reader.Expect("x").Real("x"), 1.5);
  EXPECT_THAT(ErrorOf([&] { reader.Expect("x").Real("x"); }),
    HasSubstr(
      "a.txt:3: expected a number for x, found \"2,5\"; the file seems to have decimal commas"));
  EXPECT_THAT(
    ErrorOf([&] { reader.Expect("y"); }), HasSubstr("expected y, found the end of the file"));
}

TEST_F(Files, BlocksCoverEveryLineAndFieldOnce)
{
  constexpr std::size_t Count = 200000;
  for (const char* separator : { "\n", " \r\n\n", "\t" })
  {
    TextWriter text;
    for (std::size_t i = 0; i < Count; ++i)
    {
      text << i << separator;
    }
    const TextFile file = this->Text(Concat(text.View(), "\nnext\n"));
    std::vector<std::int64_t> expected(Count);
    std::iota(expected.begin(), expected.end(), 0);
    std::vector<std::int64_t> found(Count, -1);
    const auto parse = [&](Line& line, std::size_t i) { found[i] = line.Integer("i"); };
    const Offset end = *separator == '\t' ? ForEachField(file, 0, Count, "values", parse)
                                          : ForEachLine(file, 0, Count, "values", parse);
    EXPECT_TRUE(found == expected);
    EXPECT_EQ(LineReader(file, end).Expect("word").Word(), "next");
  }
}

TEST_F(Files, TheFirstFaultInTheFileIsTheOneReported)
{
  TextWriter text;
  for (int line = 1; line <= 300000; ++line)
  {
    text << (line % 100000 == 99999 ? "oops" : "12345") << '\n';
  }
  const TextFile file = this->Text(text.View());
  const auto parse = [](Line& line, std::size_t) { line.Integer("a count"); };
  EXPECT_THAT(
    ErrorOf([&] { ForEachLine(file, 0, 300000, "lines", parse); }), HasSubstr("a.txt:99999: "));
  EXPECT_EQ(ErrorOf([&] { ForEachLine(file, 0, 99998, "lines", parse); }), "");
  EXPECT_THAT(ErrorOf([&] { ForEachLine(file, 0, 300001, "lines", [](Line&, std::size_t) {}); }),
    HasSubstr("expected 300001 lines, but the file ends after 300000"));
}

TEST_F(Files, ACountIsHeldAgainstTheBytesLeft)
{
  BinaryReader reader(
    Input(this->Folder.Write("a.bin", std::string("\0\0\1\2xyz", 7)), this->Work), ByteOrder::Big);
  EXPECT_EQ(reader.Read<std::int32_t>("count"), 258);
  EXPECT_THAT(ErrorOf([&] { reader.ReadArray<double>(std::uint64_t{ 1 } << 61, "nodes"); }),
    HasSubstr("a.bin: byte 4: the file ends inside nodes"));
}

TEST_F(Files, AFileThatShrinksIsAnErrorAndIsNoticed)
{
  const std::string path = this->Folder.Write("a.bin", "0123456789");
  const Input input(path, this->Work);
  EXPECT_FALSE(this->Work.FilesChanged());
  std::filesystem::resize_file(path, 4);
  EXPECT_TRUE(this->Work.FilesChanged());
  EXPECT_THAT(ErrorOf([&] { input.Peek(0, 10); }), HasSubstr("cut short"));
}

TEST_F(Files, FilesChangeOnlyOnCommit)
{
  const std::string path = this->Folder.Write("a.txt", "old");
  {
    Transaction files(this->Work);
    files.Create(path).Write(std::string(1 << 20, 'x'));
  }
  EXPECT_EQ(ReadBytes(path), "old");
  EXPECT_THAT(FilesBeside(path), ElementsAre(path));

  Transaction files(this->Work);
  Output& output = files.Create(path);
  WriteEach(output, 3,
    [](TextWriter& text, std::size_t i) { text << 0.1 * static_cast<double>(i) << ' '; });
  output.Overwrite(0, "7");
  files.Commit();
  EXPECT_EQ(ReadBytes(path), "7 0.1 0.2 ");
}

TEST_F(Files, ALargeFileIsWrittenInOrder)
{
  std::string wanted;
  Context context;
  Transaction files(context);
  Output& output = files.Create(Folder.Path("large"));
  for (const int size : { 700000, 700000, 3000000, 5, 700000, 700000, 700000 })
  {
    const std::string block(size, static_cast<char>('a' + wanted.size() % 23));
    output.Write(block);
    wanted += block;
  }
  output.Overwrite(5800000, "late");
  files.Commit();
  EXPECT_TRUE(ReadBytes(Folder.Path("large")) == wanted.replace(5800000, 4, "late"));
}

TEST(Memory, IsRecycledOnlyOnceItIsFree)
{
  const Recycling recycling;
  Buffer<int> first(1 << 20, 7);
  const Buffer<int> second(1 << 20, 8);
  EXPECT_EQ(first[0], 7);
  first = {};
  EXPECT_EQ(Buffer<int>(1 << 20)[0], 7);
  EXPECT_EQ(second[0], 8);
}

TEST(Messages, TextFromAFileStaysText)
{
  EXPECT_EQ(Quote("a\nb\x1B[0m\xE6"), "\"a b [0m\xC3\xA6\"");
  EXPECT_EQ(SafeFileName("../a/b:\"c\""), "_.._a_b__c_");
  EXPECT_EQ(Attempt("a.2dm", [] { throw Error("two\nlines"); }).Failure, "a.2dm: two lines");
  EXPECT_THAT(
    Attempt("a.2dm", [] { throw std::bad_alloc(); }).Failure, HasSubstr("not enough memory"));
  EXPECT_TRUE(NaturalLess("run2.nc", "run10.nc"));
}

TEST_F(Files, ProgressCanStopTheWork)
{
  Context stopping([](double) { return false; });
  const TextFile file(Input(this->Folder.Write("a.txt", std::string(8 << 20, '\n')), stopping));
  EXPECT_TRUE(Attempt("a.txt", [&] { LineReader(file).Expect("a card"); }).Stopped);
}
}
}
