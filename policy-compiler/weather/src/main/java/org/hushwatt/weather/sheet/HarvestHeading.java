package org.hushwatt.weather.sheet;

import static org.hushwatt.files.columns.ColumnNames.anyWord;

import java.util.regex.Pattern;

/**
 * What a heading says that its column measures. The likeliest source of the harvest comes first.
 */
enum HarvestHeading {
  GHI,
  GLOBAL,
  SUNLIGHT,
  /** A unit of irradiance, under a name that is not known. */
  PER_AREA,
  PANEL_POWER,
  POWER,
  PANEL_ENERGY,
  ENERGY,
  /** A unit of power or energy, under a name that is not known. */
  OTHER_POWER,
  /** A word such as "solar" or "sun", and no unit. */
  SUN,
  UNKNOWN,
  /** Known to be something else. */
  UNWANTED;

  private static final Pattern SOMETHING_ELSE =
      anyWord(
          "clear ?sky|clrsky|dni|dhi|bhi|bni|dif|diff|diffuse|direct|beam|g[bdr]\\(.*|ir|etrn?|(extra)?terrestrial|toa|top of atm\\w*"
              + "|source|uncert\\w*|flags?|qc|units?|illum\\w*|uv\\w*|par|net|std\\w*|long ?wave|lw\\w{0,4}|thermal|heat flux"
              + "|upwelling|upward|outgoing|sw ?(up|out)|reflected|zenith|azimuth|angle|temp\\w*|load|consum\\w*|factor"
              + "|photometric|quantum|rg ?\\d+|\\w*verbrauch\\w*");
  private static final Pattern DOUBTFUL_POWER =
      anyWord(
          "grid|import\\w*|export\\w*|purchased|reactive|apparent|discharg\\w*|netz\\w*|loss(es)?|rated|nominal|limit");
  private static final Pattern HORIZONTAL =
      anyWord("ghi|g\\(h\\)|global horiz\\w*|allsky sfc sw dwn");
  private static final Pattern GLOBAL_LIGHT =
      anyWord("global(strahlung)?(?!.*(tilt|normal|\\d+.(south|degree)|90))|short ?wave radiation");
  private static final Pattern LIGHT =
      anyWord(
          "g\\(i\\)|poa|gti|global\\w*|irradia\\w*|irr|insolation|(solar ?)?radiation|solar ?rad|\\w*strahlung");
  private static final Pattern PANEL =
      anyWord(
          "p?pv|panels?|solar|array|harvest\\w*|yield|generat\\w*|produ[ck]\\w*|\\w*ertrag|erzeugung");
  private static final Pattern NAMES_POWER = anyWord("power|leistung|ppv|pac|pdc");
  private static final Pattern NAMES_ENERGY =
      anyWord("energy|energie|yield|\\w*ertrag|e ?(day|today|total)");
  private static final Pattern NAMES_SUN =
      anyWord("solar|sun\\w*|rad|pyrano\\w*|sw ?(down|dn|in)?|ssrd|rsds|glo\\w?");

  /** Words that do not say whose power or energy it is. */
  private static final Pattern NEUTRAL =
      anyWord(
          "power|leistung|energy|energie|p|e|[pe]?[ad]c|in|out(put)?|input|system|inverter|active|avg|average|mean|value|sum|total|today"
              + "|daily|day|lifetime|cumulative|accumulated|counter|per|h|hr|hour|d|[kmuµμ]?(wh?|j)");

  static HarvestHeading of(String heading) {
    String name = Headings.plain(heading);
    HarvestUnit unit = HarvestUnit.in(heading);
    if (SOMETHING_ELSE.matcher(name).find()) {
      return UNWANTED;
    }
    if (HORIZONTAL.matcher(name).find()) {
      return GHI;
    }
    if (GLOBAL_LIGHT.matcher(name).find()) {
      return GLOBAL;
    }
    if (LIGHT.matcher(name).find()) {
      return SUNLIGHT;
    }
    if (unit != null && unit.irradiance()) {
      return NAMES_SUN.matcher(name).find() ? SUNLIGHT : PER_AREA;
    }
    boolean power = unit == null ? NAMES_POWER.matcher(name).find() : !unit.energy();
    boolean energy = unit == null ? NAMES_ENERGY.matcher(name).find() : unit.energy();
    if (!power && !energy) {
      return NAMES_SUN.matcher(name).find() && !namesPanel(name) ? SUN : UNKNOWN;
    }
    if (PANEL.matcher(name).find() && !DOUBTFUL_POWER.matcher(name).find()) {
      return power ? PANEL_POWER : PANEL_ENERGY;
    }
    boolean bare = NEUTRAL.matcher(name).replaceAll("").chars().noneMatch(Character::isLetter);
    return !bare ? OTHER_POWER : power ? POWER : ENERGY;
  }

  /** For a column that the user chose, which may be known as something else. */
  static boolean namesPower(String name) {
    return name.equals("p") || NAMES_POWER.matcher(name).find();
  }

  /** Whether it is of a panel's output, which could be a power or an energy. */
  static boolean namesPanel(String name) {
    return PANEL.matcher(name.replace("solar", "")).find();
  }

  static boolean namesEnergy(String name) {
    return !namesPower(name) && NAMES_ENERGY.matcher(name).find();
  }

  boolean isWanted() {
    return compareTo(OTHER_POWER) <= 0;
  }

  boolean isSunlight() {
    return compareTo(SUNLIGHT) <= 0;
  }
}
