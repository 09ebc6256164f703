// Tells a file's text encoding and converts between it and UTF-8.
#include "input/source.hpp"

#include <ivbdd/errors.hpp>

#include <fmt/core.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "input/strings.hpp"

namespace ivbdd::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// Appends as much of `text` as is valid to `converted`, and says whether that was all.
bool convert(std::string_view text, const char* from, const char* to, std::string& converted) {
  const iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw std::runtime_error(fmt::format("this system cannot convert {} to {}", from, to));
  }
  char* in = const_cast<char*>(text.data());
  std::size_t in_left = text.size();
  bool valid = true;
  while (in_left > 0 && valid) {
    std::array<char, 1 << 14> chunk;
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    valid = iconv(converter, &in, &in_left, &out, &out_left) != npos || errno == E2BIG;
    converted.append(chunk.data(), out);
  }
  iconv_close(converter);
  return valid;
}

const std::string& windows_1252_character(char byte) {
  static const auto upper_half = [] {
    std::array<std::string, 128> characters;
    for (std::size_t i = 0; i < characters.size(); ++i) {
      const std::string code(1, static_cast<char>(128 + i));
      if (!convert(code, "CP1252", "UTF-8", characters[i])) {
        convert(code, "ISO-8859-1", "UTF-8", characters[i]);
      }
    }
    return characters;
  }();
  return upper_half[static_cast<unsigned char>(byte) - 128];
}

/// The length of the character that `text` starts with, or 0 if it is not valid UTF-8.
std::size_t utf8_length(std::string_view text) {
  const auto byte = [text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  // The second byte rules out overlong forms, surrogates and code points past U+10FFFF.
  const unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  return byte(1) >= lowest && byte(1) <= highest ? length : 0;
}

void detect_encoding(Source& source) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{
      {utf8_mark, nullptr},
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE", "UTF-16LE"},
      {"\xFE\xFF", "UTF-16BE"},
  }};
  for (const auto& [mark, encoding] : marks) {
    if (!source.text.starts_with(mark)) continue;
    source.byte_order_mark = mark;
    source.wide_encoding = encoding;
    source.text.erase(0, mark.size());
    return;
  }
  // Without a mark, UTF-16 shows by the zero that goes with each ASCII character.
  const std::string_view head = std::string_view(source.text).substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 4 && zeros[0] <= zeros[1] / 8) source.wide_encoding = "UTF-16LE";
  if (zeros[0] > head.size() / 4 && zeros[1] <= zeros[0] / 8) source.wide_encoding = "UTF-16BE";
}

void refuse_binary(const Source& source) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kinds{{
      {"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save the sheet as CSV"},
      {"\xD0\xCF\x11\xE0", "an Excel workbook: save the sheet as CSV"},
      {"BZh91AY", "compressed with bzip2: unpack it first"},
      {"\xFD\x37zXZ", "compressed with xz: unpack it first"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd: unpack it first"},
      {"\x1F\x8B", "compressed twice: unpack it first"},
      {"BAM\x01", "BAM: convert it with bedtools bamtobed"},
      {"\xEB\xF2\x89\x87", "bigBed: convert it with bigBedToBed"},
      {"PAR1\x15", "Parquet: export it as CSV"},
  }};
  for (const auto& [magic, kind] : kinds) {
    if (source.text.starts_with(magic)) source.fail(fmt::format("the file is {}", kind));
  }
  const std::string_view head = std::string_view(source.text).substr(0, 4096);
  const auto is_control = [](char c) { return c > '\0' && c < '\a'; };
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, is_control));
  if (head.starts_with('\0') || controls > 2 + head.size() / 100) {
    source.fail("the file is binary, not text");
  }
}

}  // namespace

std::size_t Source::line_of(std::string_view part) const {
  const auto offset = static_cast<std::size_t>(part.data() - text.data());
  std::size_t line = 1;
  for (std::size_t i = 0; i < offset; ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n')) ++line;
  }
  return line;
}

std::string Source::locate(std::string_view part, std::string_view message) const {
  return fmt::format("{}:{}: {}", name, line_of(part), message);
}

void Source::fail(std::string_view part, const std::string& cause) const {
  throw InputError(name, line_of(part), cause);
}

void Source::fail(const std::string& cause) const { fail_file(name, cause); }

void fail_file(const std::string& name, const std::string& cause) {
  throw InputError(name, 0, cause);
}

Source decode(const std::string& name, std::string bytes) {
  Source source{name, decompress(name, std::move(bytes))};
  detect_encoding(source);
  if (source.wide_encoding != nullptr) {
    const std::string wide = std::exchange(source.text, {});
    if (!convert(wide, source.wide_encoding, "UTF-8", source.text)) {
      source.fail(std::string_view(source.text).substr(source.text.size()),
                  fmt::format("the file's {} is truncated or damaged", source.wide_encoding));
    }
  }
  refuse_binary(source);
  return source;
}

std::string encode_wide(std::string_view text, const char* encoding) {
  std::string wide;
  if (!convert(text, "UTF-8", encoding, wide)) throw std::invalid_argument("text is not UTF-8");
  return wide;
}

std::size_t find_invalid_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    std::array<std::uint64_t, 4> words;
    if (text.size() - offset >= sizeof words) {
      std::memcpy(words.data(), text.data() + offset, sizeof words);
      if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) == 0) {
        offset += sizeof words;
        continue;
      }
    }
    const std::size_t length = utf8_length(text.substr(offset));
    if (length == 0) return offset;
    offset += length;
  }
  return npos;
}

std::string to_utf8(std::string_view text) {
  std::string utf8;
  for (std::size_t bad = find_invalid_utf8(text); bad != npos; bad = find_invalid_utf8(text)) {
    utf8 += text.substr(0, bad);
    utf8 += windows_1252_character(text[bad]);
    text.remove_prefix(bad + 1);
  }
  return utf8 += text;
}

std::string quote(std::string_view text) {
  constexpr std::size_t max_characters = 60;
  const std::string utf8 = to_utf8(text.substr(0, 4 * max_characters + 4));
  std::string shown;
  std::string_view rest = utf8;
  for (std::size_t count = 0; !rest.empty() && count < max_characters; ++count) {
    const std::string_view character = rest.substr(0, utf8_length(rest));
    rest.remove_prefix(character.size());
    const auto last = static_cast<unsigned char>(character.back());
    const bool control = last < ' ' || last == 0x7F || (character[0] == '\xC2' && last < 0xA0);
    shown += control ? fmt::format("\\x{:02x}", last) : character;
  }
  return fmt::format("\"{}{}\"", shown, rest.empty() ? "" : "...");
}

}  // namespace ivbdd::detail
