package org.hushwatt.table;

import java.util.List;
import java.util.Map;

/**
 * A policy as {@code inspect} shows it.
 *
 * @param values its numbers and arrays, by their JSON keys
 * @param rows a selection of its prices; a cell is text, an Integer or a Double
 * @param digits the significant digits to show of a Double
 */
public record PolicyDescription(
    String kind,
    Map<String, Object> values,
    List<String> headings,
    List<List<Object>> rows,
    int digits) {}
