package org.persontime.table.internal.shape;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.persontime.internal.KeyOrder;
import org.persontime.table.internal.BadRow;
import org.persontime.table.internal.RoundedIds;

/**
 * Named lists of codes. Codes are text and match exactly; one that ends in {@code *} matches as a
 * prefix. It remembers what has matched, to warn of lists that are spelled unlike the data.
 */
public final class CodeList implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN = 10;
  private static final Set<Spelling> ANY = EnumSet.range(Spelling.DOTS, Spelling.ZEROS);

  private record Entry(int list, String written) implements Serializable {
    boolean isPrefix() {
      return written.endsWith("*");
    }

    String code() {
      return isPrefix() ? written.substring(0, written.length() - 1) : written;
    }

    boolean matches(String other, Set<Spelling> differences) {
      String own = Spelling.levelled(code(), differences);
      String theirs = Spelling.levelled(other, differences);
      return isPrefix() ? theirs.startsWith(own) : theirs.equals(own);
    }
  }

  private final String source;
  private final List<String> names;
  private final List<Entry> entries = new ArrayList<>();
  private final CodeIndex exact = new CodeIndex();
  private final CodeIndex alike = new CodeIndex();

  /** The entries that some code has matched. */
  private final Set<Integer> met = ConcurrentHashMap.newKeySet();

  /** For an entry, the least of the codes outside its list that are spelled almost like it. */
  private final Map<Integer, String> nearMisses = new ConcurrentHashMap<>();

  private CodeList(String source, Map<String, ? extends Collection<String>> codes) {
    this.source = source;
    names = codes.keySet().stream().sorted(KeyOrder::compare).toList();
    Map<String, Collection<String>> sorted = new TreeMap<>(KeyOrder::compare);
    sorted.putAll(codes);
    int list = 0;
    for (Collection<String> listed : sorted.values()) {
      for (String written : new LinkedHashSet<>(listed)) {
        Entry entry = new Entry(list, written);
        exact.add(entry.code(), entry.isPrefix(), entries.size());
        for (String form : looseForms(entry.code())) {
          alike.add(form, entry.isPrefix(), entries.size());
        }
        entries.add(entry);
      }
      list++;
    }
  }

  /**
   * Lists from their codes, by name.
   *
   * @param source what warnings call them
   */
  public static CodeList of(String source, Map<String, ? extends Collection<String>> codes) {
    return new CodeList(source, codes);
  }

  /** The names of the lists, in the order of keys. */
  public List<String> names() {
    return names;
  }

  /** The codes of a list, as they are written. */
  public List<String> codesOf(String name) {
    int list = names.indexOf(name);
    return entries.stream().filter(entry -> entry.list == list).map(Entry::written).toList();
  }

  /** The names of the lists that no code has matched so far. */
  public List<String> unmatched() {
    BitSet matched = matched();
    return IntStream.range(0, names.size())
        .filter(list -> !matched.get(list))
        .mapToObj(names::get)
        .toList();
  }

  private BitSet matched() {
    BitSet matched = new BitSet();
    met.forEach(entry -> matched.set(entries.get(entry).list));
    return matched;
  }

  /**
   * The lists that a code is in, as rising positions in {@link #names}. Any thread may ask, and
   * should ask once for each distinct code.
   *
   * @throws BadRow if a spreadsheet has rounded the code
   */
  public int[] listsOf(String code) {
    return listsOf(code, code);
  }

  /** The same for a labelled value, which matches by its code or by its label. */
  public int[] listsOf(String code, String label) {
    checkIsWhole(code);
    BitSet lists = new BitSet();
    if (!code.isEmpty()) {
      for (String text : code.equals(label) ? List.of(code) : List.of(code, label)) {
        exact.find(
            text,
            entry -> {
              met.add(entry);
              lists.set(entries.get(entry).list);
            });
      }
      for (String form : looseForms(code)) {
        alike.find(
            form,
            entry -> {
              if (!lists.get(entries.get(entry).list)) {
                nearMisses.merge(entry, code, CodeList::least);
              }
            });
      }
    }
    int[] positions = new int[lists.cardinality()];
    for (int i = 0, list = -1; i < positions.length; i++) {
      list = lists.nextSetBit(list + 1);
      positions[i] = list;
    }
    return positions;
  }

  /** Rejects a code whose last digits are lost. */
  static void checkIsWhole(String code) {
    if (RoundedIds.isRounded(code)) {
      throw new BadRow(
          "the code " + code + " has lost its last digits to a spreadsheet",
          "Get the file again from its source, and keep its codes as text.");
    }
  }

  /**
   * A dot may be that of {@code I21.0}, or the decimal point that a program put in {@code 210.0}.
   */
  private static List<String> looseForms(String code) {
    String whole = Spelling.withoutZeroDecimals(code);
    return whole.equals(code)
        ? List.of(Spelling.levelled(code, ANY))
        : List.of(Spelling.levelled(code, ANY), Spelling.levelled(whole, ANY));
  }

  private static String least(String one, String other) {
    return one.compareTo(other) <= 0 ? one : other;
  }

  /** Adds what a copy of these lists has matched elsewhere. */
  public void merge(CodeList other) {
    met.addAll(other.met);
    other.nearMisses.forEach((entry, code) -> nearMisses.merge(entry, code, CodeList::least));
  }

  /**
   * Once all codes have been asked about: the lists that match nothing, and the listed codes that
   * occur only in another spelling.
   *
   * @param data what to call the table whose codes were asked about
   */
  public List<String> warnings(String data) {
    BitSet matched = matched();
    Map<Integer, Integer> firstMiss = new TreeMap<>();
    nearMisses.keySet().stream()
        .filter(entry -> !met.contains(entry))
        .forEach(entry -> firstMiss.merge(entries.get(entry).list, entry, Math::min));
    List<String> warnings = new ArrayList<>();
    firstMiss.values().stream()
        .limit(SHOWN)
        .forEach(
            entry -> warnings.add(nearMiss(entry, matched.get(entries.get(entry).list), data)));
    if (firstMiss.size() > SHOWN) {
      warnings.add(
          "%s: so it is with further lists: %s."
              .formatted(
                  source, some(firstMiss.keySet().stream().skip(SHOWN).map(names::get).toList())));
    }
    List<String> unmatched =
        IntStream.range(0, names.size())
            .filter(list -> !matched.get(list) && !firstMiss.containsKey(list))
            .mapToObj(names::get)
            .toList();
    if (!unmatched.isEmpty()) {
      warnings.add(
          (unmatched.size() == 1
                  ? "%s: the list %s matches nothing in %s."
                  : "%s: the lists %s match nothing in %s.")
              .formatted(source, some(unmatched), data));
    }
    return warnings;
  }

  private String nearMiss(int index, boolean listMatches, String data) {
    Entry entry = entries.get(index);
    String code = nearMisses.getOrDefault(index, "");
    Set<Spelling> cause =
        Spelling.combinations().stream()
            .filter(differences -> entry.matches(code, differences))
            .findFirst()
            .orElse(ANY);
    return (listMatches
                ? "%s: the list \"%s\" has %s, which matches nothing in %s, but would match %s"
                    + " there but for %s."
                : "%s: the list \"%s\" matches nothing in %4$s, but its %3$s would match %5$s there"
                    + " but for %6$s.")
            .formatted(
                source, names.get(entry.list), entry.written, data, code, Spelling.inWords(cause))
        + " Codes match exactly, so write the list as the data are written.";
  }

  private static String some(List<String> names) {
    return String.join(", ", names.stream().limit(SHOWN).map(name -> "\"" + name + "\"").toList())
        + (names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "");
  }
}
