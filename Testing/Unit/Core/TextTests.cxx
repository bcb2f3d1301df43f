#include "Core/Base/Outcome.h"
#include "Core/Text/LineReader.h"
#include "Core/Text/TextBlocks.h"
#include "Core/Text/TextWriter.h"
#include "Support.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <iomanip>
#include <numeric>
#include <random>
#include <sstream>

namespace flexmesh::testing
{
namespace
{
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class TextFiles : public ::testing::Test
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

  std::vector<double> RealsOf(std::string_view bytes, std::size_t count)
  {
    std::vector<double> reals(count);
    ForEachField(this->Text(bytes), 0, count, "values",
      [&](Row& row, std::size_t i) { reals[i] = row.Real("a value"); });
    return reals;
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

TEST_F(TextFiles, TextReadsTheSameHoweverItWasSaved)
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

std::string OneOf(std::vector<std::string> texts)
{
  return *rc::gen::elementOf(texts);
}

/// A number in any form, or something that is nearly one.
std::string AnyField()
{
  const auto digits = [](int most)
  {
    const auto count = *rc::gen::resize(100, rc::gen::inRange(0, most + 1));
    return *rc::gen::container<std::string>(
      count, rc::gen::resize(100, rc::gen::inRange<char>('0', '9' + 1)));
  };
  const std::string whole = OneOf({ "", "", "", "-", "+" }) + digits(10);
  return OneOf({ whole, whole + digits(12), whole + '.' + digits(12), whole + '.' + digits(20) }) +
    OneOf({ "", "", "", "", "", "e-" + digits(3), "E+" + digits(3), "e5", "D+1", ",5", "e", "nan",
      "\xB5", ":", "/", "#x 1" });
}

std::string AnyText()
{
  std::string text = "first ";
  while (text.size() < 9000)
  {
    text += AnyField() + OneOf({ " ", " ", " ", "\t", "     ", "\n", " \r\n", "\n\n " });
  }
  return text + AnyField();
}

/// What each way of taking a field gives, or throws.
template <typename Fields>
std::string Describe(Fields fields)
{
  std::string all;
  const auto attempt = [&](auto take)
  {
    Fields copy = fields;
    all += ErrorOf([&] { all += (TextWriter() << take(copy) << ' ' << copy.Word()).View(); });
    all += '\n';
  };
  do
  {
    attempt([](Fields& next) { return next.Integer("a"); });
    attempt([](Fields& next) { return next.Integer("a", 5, 99999999); });
    attempt([](Fields& next) { return next.Real("a"); });
    attempt([](Fields& next) { return next.Finite("a"); });
    attempt([](Fields& next) { return next.ExpectEnd("a"), 0; });
  } while (!fields.Word().empty());
  return all;
}

TEST_F(TextFiles, ARowGivesWhatALineGives)
{
  EXPECT_TRUE(rc::check(
    [&]
    {
      const std::string text = AnyText();
      const TextFile file = this->Text(text, *rc::gen::element('#', '\0'));
      Lines lines(file, text, 0);
      ForEachRowIn(Lines(lines),
        [&](Row& row)
        {
          Line line;
          RC_ASSERT(lines.NextAny(line));
          RC_ASSERT(row.Position() == line.Begin());
          RC_ASSERT(Describe(row) == Describe(line));
          return true;
        });
      RC_ASSERT(lines.Remainder().empty());
    }));
}

struct Scanned
{
  Scanned(const Scanner& scanner, const std::string& text)
    : Ends(text.size() + Scanner::Margin)
    , Integers(Ends.size())
    , Reals(Ends.size())
  {
    const std::string margin(Scanner::Margin, ' ');
    const std::string padded = margin + text + '\n' + margin;
    const char* const first = &padded[Scanner::Margin];
    this->Count = scanner.Split(first, text.size() + 1, this->Ends.data(), this->Integers.data());
    scanner.ToReals(
      first, this->Ends.data(), this->Integers.data(), this->Count, this->Reals.data());
  }

  std::size_t Count = 0;
  std::vector<std::uint32_t> Ends;
  std::vector<std::int32_t> Integers;
  std::vector<double> Reals;
};

TEST(Scanners, AgreeOnEveryToken)
{
  if (Avx2Scanner() == nullptr)
  {
    GTEST_SKIP() << "this processor has no AVX2";
  }
  EXPECT_TRUE(rc::check(
    [&]
    {
      const std::string text = AnyText();
      const Scanned fast(*Avx2Scanner(), text);
      const Scanned plain(PlainScanner(), text);
      RC_ASSERT(fast.Count == plain.Count);
      for (std::size_t token = 0; token < fast.Count; ++token)
      {
        RC_ASSERT(fast.Ends[token + 1] == plain.Ends[token + 1]);
        if (fast.Integers[token] == plain.Integers[token])
        {
          RC_ASSERT(std::isnan(fast.Reals[token]) || fast.Reals[token] == plain.Reals[token]);
        }
        else
        {
          RC_ASSERT(fast.Integers[token] == Scanner::Other);
          RC_ASSERT(text[plain.Ends[token + 1] - 8] > ' ');
        }
      }
    }));
}

TEST_F(TextFiles, DecimalsHalfwayBetweenDoublesRoundToEven)
{
  const std::string text = "9007199254740993.0 9007199254740995.0 9007199254740993.01 "
                           "4503599627370496.5 4503599627370497.5 4503599627370496.49 -0.0";
  const std::vector<double> read = this->RealsOf(text, 7);
  EXPECT_THAT(read, ElementsAre(0x1p53, 0x1p53 + 4, 0x1p53 + 2, 0x1p52, 0x1p52 + 2, 0x1p52, 0));
  EXPECT_TRUE(std::signbit(read.back()));
}

TEST_F(TextFiles, DecimalsNearlyHalfwayBetweenDoublesRoundAsInTheCLibrary)
{
  std::mt19937_64 random(1);
  std::vector<double> nearest(50000);
  std::string text;
  for (double& value : nearest)
  {
    const double below = std::ldexp(
      std::uniform_real_distribution(1.0, 2.0)(random), static_cast<int>(random() % 70) - 20);
    std::ostringstream halfway;
    halfway << std::scientific << std::setprecision(15 + static_cast<int>(random() % 8))
            << (static_cast<long double>(below) + std::nextafter(below, INFINITY)) / 2 << ' ';
    value = std::stod(halfway.str());
    text += halfway.str();
  }
  EXPECT_TRUE(this->RealsOf(text, nearest.size()) == nearest);
}

TEST_F(TextFiles, EveryDoubleComesBackAsItWasWritten)
{
  std::mt19937_64 random(1);
  std::vector<double> written(300000);
  TextWriter text;
  for (double& value : written)
  {
    const double fraction = std::uniform_real_distribution(-1.0, 1.0)(random);
    value = random() % 3 == 0 ? std::round(fraction * 1e9) / 1e7
                              : std::ldexp(fraction, static_cast<int>(random() % 140) - 70);
    text << value << ' ';
  }
  EXPECT_TRUE(this->RealsOf(text.View(), written.size()) == written);
}

TEST(Numbers, IntegersAreWrittenWithAllTheirDigits)
{
  for (std::int64_t value = 0; value < 3000000000; value += 1 + value / 9000)
  {
    ASSERT_EQ((TextWriter() << value << ' ' << -value).View(),
      std::to_string(value) + ' ' + std::to_string(-value));
  }
  EXPECT_EQ((TextWriter() << 99999999 << ' ' << 100000000U).View(), "99999999 100000000");
}

TEST_F(TextFiles, ADecimalCommaIsNamedWithItsLine)
{
  LineReader reader(this->Text("1.5\n\n2,5\n"));
  EXPECT_EQ(reader.Expect("x").Real("x"), 1.5);
  EXPECT_THAT(ErrorOf([&] { reader.Expect("x").Real("x"); }),
    HasSubstr(
      "a.txt:3: expected a number for x, found \"2,5\"; the file seems to have decimal commas"));
  EXPECT_THAT(
    ErrorOf([&] { reader.Expect("y"); }), HasSubstr("expected y, found the end of the file"));
}

TEST_F(TextFiles, BlocksCoverEveryLineAndFieldOnce)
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
    const auto parse = [&](Row& row, std::size_t i) { found[i] = row.Integer("i"); };
    const Offset end = *separator == '\t' ? ForEachField(file, 0, Count, "values", parse)
                                          : ForEachRow(file, 0, Count, "values", parse);
    EXPECT_TRUE(found == expected);
    EXPECT_EQ(LineReader(file, end).Expect("word").Word(), "next");
  }
}

TEST_F(TextFiles, TheFirstFaultInTheFileIsTheOneReported)
{
  TextWriter text;
  for (int line = 1; line <= 300000; ++line)
  {
    text << (line % 100000 == 99999 ? "oops" : "12345") << '\n';
  }
  const TextFile file = this->Text(text.View());
  const auto parse = [](Row& row, std::size_t) { row.Integer("a count"); };
  EXPECT_THAT(
    ErrorOf([&] { ForEachRow(file, 0, 300000, "lines", parse); }), HasSubstr("a.txt:99999: "));
  EXPECT_EQ(ErrorOf([&] { ForEachRow(file, 0, 99998, "lines", parse); }), "");
  EXPECT_THAT(ErrorOf([&] { ForEachRow(file, 0, 300001, "lines", [](Row&, std::size_t) {}); }),
    HasSubstr("expected 300001 lines, but the file ends after 300000"));
}

TEST_F(TextFiles, ProgressCanStopTheWork)
{
  Context stopping([](double) { return false; });
  const TextFile file(Input(this->Folder.Write("a.txt", std::string(8 << 20, '\n')), stopping));
  EXPECT_TRUE(Attempt("a.txt", [&] { LineReader(file).Expect("a card"); }).Stopped);
}
}
}
