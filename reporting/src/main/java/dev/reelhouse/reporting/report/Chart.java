package dev.reelhouse.reporting.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** The options of one ECharts chart. */
final class Chart {
  private final ObjectNode options = JsonNodeFactory.instance.objectNode();
  private final ArrayNode series = options.putArray("series");
  private final ObjectNode grid = options.putObject("grid");

  private Chart() {
    options.put("animation", false);
    options
        .putArray("color")
        .add("#1f6f78")
        .add("#c8553d")
        .add("#d9a21b")
        .add("#5b5f97")
        .add("#6a994e");
    options.putObject("tooltip").put("trigger", "axis").put("renderMode", "richText");
    grid.put("left", 4).put("right", 16).put("top", 28).put("bottom", 4).put("containLabel", true);
  }

  /** Returns a bar chart with one bar for each entry, in the map's order. */
  static Chart bars(Map<?, Double> heights) {
    Chart chart = new Chart();
    ArrayNode labels = chart.options.putObject("xAxis").put("type", "category").putArray("data");
    chart.options.putObject("yAxis");
    ArrayNode data = chart.series.addObject().put("type", "bar").putArray("data");
    heights.forEach(
        (label, height) -> {
          labels.add(label.toString());
          data.add(height);
        });
    return chart;
  }

  /** Returns a line chart with one line of (x, y) points for each name. */
  static Chart lines(String xName, Map<String, Map<Double, Double>> lines) {
    Chart chart = new Chart();
    chart
        .options
        .putObject("xAxis")
        .put("name", xName)
        .put("nameLocation", "middle")
        .put("nameGap", 26);
    chart.options.putObject("yAxis").put("scale", true);
    chart.options.putObject("legend").put("type", "scroll");
    chart.grid.put("bottom", 24).put("top", 36);
    lines.forEach(
        (name, points) -> {
          ObjectNode line = chart.series.addObject().put("type", "line").put("name", name);
          ArrayNode data = line.put("showSymbol", points.size() < 20).putArray("data");
          points.forEach((x, y) -> data.addArray().add(x).add(y));
        });
    return chart;
  }

  /** Draws a labelled vertical line through one bar. */
  void mark(String bar, String label) {
    ObjectNode line = ((ObjectNode) series.get(0)).putObject("markLine").put("symbol", "none");
    line.putObject("lineStyle").put("color", "#c8553d").put("width", 2);
    line.putObject("label").put("formatter", label);
    line.putArray("data").addObject().put("xAxis", bar);
  }

  String json() {
    return options.toString();
  }
}
