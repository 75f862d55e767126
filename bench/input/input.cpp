#include "bench/input/input.h"

#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <string_view>

#include "bench/input/text_file.h"

namespace geos_turbo::bench {
namespace {

using nlohmann::json;

// Runs `step`, and puts `place` in front of the message of any failure.
template <class Step>
void at_place(const std::string& place, Step step) {
  try {
    step();
  } catch (const std::exception& error) {
    throw std::runtime_error(place + ": " + error.what());
  }
}

std::string_view trim(std::string_view text, std::string_view unwanted) {
  text.remove_prefix(std::min(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

// GEOS before 3.12 ignores whatever follows a geometry, which would lose the rest of a line.
void refuse_trailing_text(std::string_view wkt) {
  int depth = 0;
  for (std::size_t i = 0; i + 1 < wkt.size(); ++i) {
    depth += (wkt[i] == '(') - (wkt[i] == ')');
    if (depth == 0 && (wkt[i] == ')' || wkt.substr(0, i + 1).ends_with("empty"))) {
      throw std::runtime_error("text follows the geometry; give one geometry a line");
    }
  }
}

Shape read_line(Geos& geos, std::string_view line) {
  if (line.starts_with("srid=")) line = trim(line.substr(line.find(';') + 1), " ");
  if (line.starts_with("\\x") || line.starts_with("0x")) line.remove_prefix(2);
  refuse_trailing_text(line);
  try {
    return geos.parse(std::string(line));
  } catch (const std::runtime_error& error) {
    const std::string why = std::string(error.what()).substr(0, 120);
    throw std::runtime_error("not WKT or hex WKB (" + why + ")");
  }
}

void read_lines(Geos& geos, const std::string& text, Shapes& shapes) {
  std::istringstream lines(text);
  std::string line;
  for (std::size_t number = 1; std::getline(lines, line); ++number) {
    const std::string_view content = trim(line, " \"");
    if (content.empty()) continue;
    at_place("line " + std::to_string(number), [&] { shapes.push_back(read_line(geos, content)); });
  }
}

const json& member(const json& object, const std::string& key, json::value_t type) {
  if (object.contains(key) && object[key].type() == type) return object[key];
  throw std::runtime_error("expected a GeoJSON object with the " +
                           std::string(json(type).type_name()) + " \"" + key + "\"");
}

template <class Convert>
std::string wkt_list(const json& items, Convert convert) {
  if (!items.is_array()) throw std::runtime_error("expected a list, not " + items.dump());
  std::string list;
  for (const json& item : items) list += (list.empty() ? "(" : ",") + convert(item);
  return list.empty() ? "empty" : list + ")";
}

std::string wkt_coordinates(const json& items) {
  if (!items.is_array() || items.empty() || items[0].is_array()) {
    return wkt_list(items, wkt_coordinates);
  }
  if (items.size() < 2 || !std::all_of(items.begin(), items.end(), std::mem_fn(&json::is_number))) {
    throw std::runtime_error("expected a position of two or three numbers, not " + items.dump());
  }
  return items[0].dump() + " " + items[1].dump() + (items.size() > 2 ? " " + items[2].dump() : "");
}

// GEOS's own GeoJSON reader refuses Z before 3.12, and does not say which feature is at fault.
std::string wkt_of(const json& geometry) {
  const std::string type = member(geometry, "type", json::value_t::string);
  if (type == "geometrycollection") {
    return type + " " + wkt_list(member(geometry, "geometries", json::value_t::array), wkt_of);
  }
  const std::string part = type.starts_with("multi") ? type.substr(5) : type;
  if (part != "point" && part != "linestring" && part != "polygon") {
    throw std::runtime_error("\"" + type + "\" is not a GeoJSON geometry type");
  }
  const json& coordinates = member(geometry, "coordinates", json::value_t::array);
  const std::string list = wkt_coordinates(coordinates);
  return type + (type == "point" && !coordinates.empty() ? "(" + list + ")" : " " + list);
}

void read_object(Geos& geos, const json& object, Shapes& shapes) {
  if (object.is_array()) {
    for (std::size_t i = 0; i < object.size(); ++i) {
      at_place("feature " + std::to_string(i + 1), [&] { read_object(geos, object[i], shapes); });
    }
    return;
  }
  const json& type = member(object, "type", json::value_t::string);
  if (type == "featurecollection") {
    read_object(geos, member(object, "features", json::value_t::array), shapes);
  } else if (type != "feature") {
    shapes.push_back(geos.parse(wkt_of(object)));
  } else if (!object.contains("geometry") || !object["geometry"].is_null()) {
    read_object(geos, member(object, "geometry", json::value_t::object), shapes);
  }
}

void read_geojson(Geos& geos, const std::string& text, Shapes& shapes) {
  std::istringstream stream(text);
  std::size_t number = 1;
  std::streamoff counted = 0;
  const auto current_line = [&] {
    const std::streamoff offset = stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    number += std::count(text.begin() + counted, text.begin() + offset, '\n');
    counted = offset;
    return "line " + std::to_string(number);
  };
  while (!(stream >> std::ws).eof()) {
    const std::string start = current_line();
    json object;
    try {
      stream >> object;
    } catch (const json::exception&) {
      stream.rdbuf()->sungetc();  // the offending character may be the line's end
      throw std::runtime_error(current_line() + ": not valid JSON");
    }
    at_place(start, [&] { read_object(geos, object, shapes); });
  }
}

}  // namespace

Shapes read_shapes(Geos& geos, const std::string& path) {
  Shapes shapes;
  at_place(path, [&] {
    const std::string text = read_text(path);
    const std::string_view content = trim(text, " \n");
    const bool is_json = content.starts_with('{') || content.starts_with('[');
    (is_json ? read_geojson : read_lines)(geos, text, shapes);
    if (shapes.empty()) throw std::runtime_error("there is no geometry in it");
  });
  return shapes;
}

}  // namespace geos_turbo::bench
