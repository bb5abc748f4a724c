package org.hushwatt.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Price lists that follow a context, or that the node improves as it goes, or both.
 *
 * @param lists one for each context, alike but for their prices
 * @param penalty for learning: the rate that an unserved quantum of idle draw is as bad as losing
 * @param meanHarvest for learning: the quanta that a slot was expected to harvest
 */
public record AdaptivePrices(
    ContextMap map, List<PriceList> lists, boolean learns, float penalty, float meanHarvest)
    implements Policy {
  /** A learning node updates and saves so many prices at most. */
  public static final int MAX_LEARNT_PRICES = 8192;

  static final int CONTEXT = 16;
  static final int LEARNS = 32;

  private static final int SHOWN_CONTEXTS = 6;

  public AdaptivePrices {
    NumberLimits.require(
        lists.size() == map.contexts() && (learns || lists.size() > 1),
        "it needs a list of prices for each context");
    PriceList first = lists.get(0);
    for (PriceList list : lists) {
      NumberLimits.require(
          list.capacity() == first.capacity()
              && list.maxSpend() == first.maxSpend()
              && list.steps() == first.steps()
              && list.reserve() == first.reserve(),
          "its lists of prices differ in more than their prices");
    }
    NumberLimits.require(
        map.probe() <= Math.max(1, first.maxSpend()) && first.maxSpend() > 0,
        "its probe is above max_spend");
    NumberLimits.require(
        !learns || lists.size() * first.capacity() <= MAX_LEARNT_PRICES,
        "it has too many prices to learn");
    NumberLimits.require(
        penalty >= 0
            && penalty < NumberLimits.HUGE
            && meanHarvest >= 0
            && meanHarvest < NumberLimits.HUGE,
        "its penalty or harvest is out of range");
    lists = List.copyOf(lists);
  }

  /** Lists that do not change; a single one is a plain list. */
  public static Policy fixed(ContextMap map, List<PriceList> lists) {
    return lists.size() > 1 ? new AdaptivePrices(map, lists, false, 0, 0) : lists.get(0);
  }

  static AdaptivePrices read(int flags, ByteBuffer in, RateModel model, @Nullable Units units) {
    ContextMap map = (flags & CONTEXT) == 0 ? ContextMap.NONE : ContextMap.read(in);
    NumberLimits.require((flags & CONTEXT) == 0 || map.contexts() > 1, "its context has one value");
    List<PriceList> lists = new ArrayList<>();
    for (int context = 0; context < map.contexts(); context++) {
      lists.add(PriceList.read(in, model, units));
    }
    boolean learns = (flags & LEARNS) != 0;
    return new AdaptivePrices(
        map, lists, learns, learns ? in.getFloat() : 0, learns ? in.getFloat() : 0);
  }

  @Override
  public int flag() {
    return (lists.size() > 1 ? CONTEXT : 0) | (learns ? LEARNS : 0);
  }

  @Override
  public int byteLength() {
    return (lists.size() > 1 ? map.byteLength() : 0)
        + lists.size() * lists.get(0).byteLength()
        + (learns ? 2 * Float.BYTES : 0);
  }

  @Override
  public void write(ByteBuffer out) {
    if (lists.size() > 1) {
      map.write(out);
    }
    lists.forEach(list -> list.write(out));
    if (learns) {
      out.putFloat(penalty).putFloat(meanHarvest);
    }
  }

  @Override
  public Rule newRule(RateModel model, @Nullable Units units, Carriers carriers) {
    return new AdaptiveRule(this, model, units, carriers);
  }

  /** The list of the middle context. */
  @Override
  public Optional<PriceList> priceList() {
    return Optional.of(lists.get(lists.size() / 2));
  }

  @Override
  public List<PriceList> priceLists() {
    return lists;
  }

  @Override
  public Optional<Schedule> schedule() {
    return Optional.empty();
  }

  @Override
  public Policy greedy() {
    return lists.get(0).greedy();
  }

  @Override
  public PolicyDescription describe() {
    PolicyDescription middle = priceList().orElseThrow().describe();
    Map<String, Object> values = new LinkedHashMap<>(middle.values());
    values.put("learns", learns);
    values.put("contexts", lists.size());
    if (lists.size() == 1) {
      return new PolicyDescription(
          middle.kind(),
          values,
          List.of("Quantum", "Price to learn from (bit/s/Hz)"),
          middle.rows(),
          middle.digits());
    }
    values.put("context", map.words());
    values.put("context_prices", lists.stream().map(PriceList::prices).toList());
    List<String> headings = new ArrayList<>(List.of("Quantum"));
    List<List<Object>> rows = new ArrayList<>();
    middle.rows().forEach(row -> rows.add(new ArrayList<>(row.subList(0, 1))));
    int shown = Math.min(SHOWN_CONTEXTS, lists.size());
    for (int column = 0; column < shown; column++) {
      int context = column * (lists.size() - 1) / (shown - 1);
      headings.add("Context " + (context + 1) + "/" + lists.size());
      List<List<Object>> own = lists.get(context).describe().rows();
      for (int row = 0; row < rows.size(); row++) {
        rows.get(row).add(own.get(row).get(1));
      }
    }
    return new PolicyDescription(middle.kind(), values, headings, rows, 3);
  }
}
