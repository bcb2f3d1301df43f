#include "Core/Base/Outcome.h"
#include "Core/Base/Strings.h"
#include "Core/Files/BinaryReader.h"
#include "Core/Files/Paths.h"
#include "Core/Text/TextWriter.h"
#include "Support.h"

#include <gmock/gmock.h>

#include <filesystem>

namespace flexmesh::testing
{
namespace
{
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Files : public ::testing::Test
{
protected:
  Scratch Folder;
  Context Work;
};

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
}
}
