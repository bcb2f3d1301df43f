#include "Core/Model/Values.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"

#include <cmath>
#include <cstring>
#include <numeric>

namespace flexmesh
{
namespace
{
template <typename Numbers>
using NumberOf = typename std::decay_t<Numbers>::value_type;

template <typename To, typename From>
To Convert(From value)
{
  if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To>)
  {
    using Bounds = std::numeric_limits<To>;
    const double rounded = std::isnan(value) ? 0 : std::round(static_cast<double>(value));
    return rounded >= static_cast<double>(Bounds::max())
      ? Bounds::max()
      : static_cast<To>(std::max<double>(rounded, Bounds::min()));
  }
  else
  {
    return static_cast<To>(value);
  }
}

template <typename T>
Values InterleaveAs(const std::vector<Values>& components)
{
  const Buffer<T> x = components[0].As<T>();
  const Buffer<T> y = components[1].As<T>();
  const Buffer<T> z = components.size() > 2 ? components[2].As<T>() : Buffer<T>();
  Buffer<T> vectors(3 * x.size());
  ParallelFor(x.size(),
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t i = begin; i < end; ++i)
      {
        vectors[3 * i] = x[i];
        vectors[3 * i + 1] = y[i];
        vectors[3 * i + 2] = z.empty() ? 0 : z[i];
      }
    });
  return { vectors, 3 };
}

template <typename T>
Values ConcatenateAs(const std::vector<Values>& parts)
{
  std::size_t size = 0;
  for (const Values& part : parts)
  {
    size += part.Tuples() * part.Components();
  }
  Buffer<T> all;
  all.Reserve(size);
  for (const Values& part : parts)
  {
    all.Append(part.As<T>());
  }
  return { all, parts.front().Components() };
}
}

Values::Values(std::vector<std::string> texts, Buffer<Index> choices)
  : Numbers(std::move(choices))
  , Texts(std::make_shared<const std::vector<std::string>>(std::move(texts)))
{
}

Values::Values(std::vector<std::string> texts)
  : Values(std::move(texts), {})
{
  Buffer<Index> choices(this->Texts->size());
  std::iota(choices.begin(), choices.end(), 0);
  this->Numbers = choices;
}

std::size_t Values::Tuples() const
{
  return this->Visit([](const auto& numbers) { return numbers.size(); }) / this->Width;
}

template <typename T>
Buffer<T> Values::As() const
{
  if (this->Holds<T>())
  {
    return std::get<Buffer<T>>(this->Numbers);
  }
  return this->Visit(
    [](const auto& numbers)
    {
      Buffer<T> converted(numbers.size());
      std::transform(
        numbers.begin(), numbers.end(), converted.begin(), Convert<T, NumberOf<decltype(numbers)>>);
      return converted;
    });
}

template Buffer<double> Values::As() const;
template Buffer<float> Values::As() const;
template Buffer<std::int64_t> Values::As() const;
template Buffer<std::int32_t> Values::As() const;
template Buffer<std::uint8_t> Values::As() const;

const std::string& Values::Text(std::size_t tuple) const
{
  static const std::string none;
  const Index choice = std::get<Buffer<Index>>(this->Numbers)[tuple];
  return choice == NoIndex ? none : (*this->Texts)[choice];
}

template <typename Change>
Values Values::With(Change change) const
{
  Values changed = *this;
  this->Visit([&](const auto& numbers) { changed.Numbers = change(numbers); });
  return changed;
}

Values Values::Component(int component) const
{
  if (this->Width == 1)
  {
    return *this;
  }
  return this->Visit(
    [&](const auto& numbers) -> Values
    {
      Buffer<NumberOf<decltype(numbers)>> one(this->Tuples());
      ParallelFor(one.size(),
        [&, width = this->Width](std::size_t begin, std::size_t end)
        {
          for (std::size_t i = begin; i < end; ++i)
          {
            one[i] = numbers[i * width + component];
          }
        });
      return one;
    });
}

Values Values::Select(const Selection& selection) const
{
  return this->With(
    [&](const auto& numbers) { return flexmesh::Select(numbers, selection, this->Width); });
}

Values Values::Gather(const Buffer<Index>& sources) const
{
  return this->With(
    [&](const auto& numbers)
    {
      using T = NumberOf<decltype(numbers)>;
      const T none = this->IsText() ? static_cast<T>(NoIndex) : Convert<T>(Missing);
      const std::size_t width = this->Width;
      Buffer<T> gathered(sources.size() * width);
      T* next = gathered.data();
      for (const Index source : sources)
      {
        for (std::size_t k = 0; k < width; ++k)
        {
          *next++ = source == NoIndex ? none : numbers[source * width + k];
        }
      }
      return gathered;
    });
}

bool Values::operator==(const Values& other) const
{
  if (this->Numbers.index() != other.Numbers.index() || this->Width != other.Width ||
    this->Tuples() != other.Tuples() || this->IsText() != other.IsText())
  {
    return false;
  }
  if (this->IsText())
  {
    std::size_t tuple = 0;
    while (tuple < this->Tuples() && this->Text(tuple) == other.Text(tuple))
    {
      ++tuple;
    }
    return tuple == this->Tuples();
  }
  return this->Visit(
    [&](const auto& mine)
    {
      const auto theirs = other.As<NumberOf<decltype(mine)>>();
      return mine.data() == theirs.data() ||
        std::equal(mine.begin(), mine.end(), theirs.begin(),
          [](auto a, auto b) { return a == b || (std::isnan(a) && std::isnan(b)); });
    });
}

Values Values::Concatenate(const std::vector<Values>& parts)
{
  if (parts.size() < 2)
  {
    return parts.empty() ? Values() : parts.front();
  }
  const Values& first = parts.front();
  bool sameType = true;
  for (const Values& part : parts)
  {
    if (part.Width != first.Width || part.IsText() != first.IsText())
    {
      throw Error("cannot join values of ", first.Width, " and of ", part.Width,
        " components, or text with numbers");
    }
    sameType = sameType && part.Numbers.index() == first.Numbers.index();
  }
  if (!first.IsText())
  {
    return !sameType ? ConcatenateAs<double>(parts)
                     : first.Visit([&](const auto& numbers)
                         { return ConcatenateAs<NumberOf<decltype(numbers)>>(parts); });
  }
  std::vector<std::string> texts;
  Buffer<Index> choices;
  for (const Values& part : parts)
  {
    for (const Index choice : part.As<Index>())
    {
      choices.Append(choice == NoIndex ? NoIndex : choice + static_cast<Index>(texts.size()));
    }
    texts.insert(texts.end(), part.Texts->begin(), part.Texts->end());
  }
  return { std::move(texts), choices };
}

Values Values::Interleave(const std::vector<Values>& components)
{
  const bool single = std::all_of(components.begin(), components.end(),
    [](const Values& component) { return component.Holds<float>(); });
  return single ? InterleaveAs<float>(components) : InterleaveAs<double>(components);
}

Values ReadGathered(
  const Buffer<Index>& sources, const std::function<Values(const Selection&)>& read)
{
  const IndexSet wanted(
    sources.empty() ? 0 : *std::max_element(sources.begin(), sources.end()) + 1, sources);
  return read(wanted.Members()).Gather(wanted.Renumber(sources));
}
}
