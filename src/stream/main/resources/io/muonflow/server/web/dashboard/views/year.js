// Year: whether to believe one year's spectrum.

import { get } from "../api.js";
import { fill, html } from "../dom.js";
import { channelGraph } from "../figures/graph.js";
import { estimatorStyles, legend } from "../figures/legend.js";
import { band, line, plot, point } from "../figures/plot.js";
import { extent } from "../figures/ticks.js";
import { DAY, day, fixed, percent, withError } from "../format.js";
import { href } from "../route.js";
import { badge, card, downloads, emptyState, group, menu, noData, note, slot, table, tiles } from "./parts.js";
import { lastRevision } from "./revision.js";
import { whyNoSpectrum } from "./verdict.js";

export const title = "Year";
export const topics = ["years", "pairs", "spectra", "year-versions"];
export const parameters = [];

const HEIGHT = 410;

export async function load({ subject }) {
  const [years, rules, spectra] = await Promise.all([get("years"), get("rules"), get("spectra")]);
  if (!years.length) return noData("No years yet", "A spectrum needs counts, temperature profiles and the solar wind.");
  const wanted =
    subject === null
      ? (years.find(({ year }) => year === spectra.at(-1)?.year) ?? years.at(-1))
      : years.find(({ year }) => String(year) === subject);
  if (!wanted)
    return emptyState("This year has no result", "See ", html("a", { href: href("year") }, "the latest that has"), ".");
  return { years, rules, ...(await get(`years/${wanted.year}`)) };
}

/** A notice's id begins with its station's code. */
function unloggedFaults(year) {
  const span = { from: year.first_date, to: day(Date.parse(year.last_date) + DAY) };
  const links = [...Map.groupBy(year.unlogged_notices, (id) => id.split(/[-/]/)[0])].map(([code, ids], i) => [
    i > 0 && ", ",
    html("a", { href: href("station", code, span) }, `${ids.length} at ${code}`),
  ]);
  return html("p", {}, "Faults that the station log does not cover: ", links, ".");
}

function yearState({ summary: year, spectra, rules }) {
  const stations = [
    ...year.stations,
    ...(year.monitors.length > 4 ? [`${year.monitors.length} neutron monitors`] : year.monitors),
  ];
  const open = year.status === "open";
  return card(
    null,
    group(
      "row",
      badge(year.status, open ? "watch" : "good"),
      badge(`${year.grade} data`),
      !rules.temperature_corrected && badge("not corrected for temperature", "warning"),
      year.sources.some(({ source }) => source === "simulated") && badge("simulated", "simulated"),
      html(
        "span",
        {},
        `${year.first_date} to ${year.last_date}, from ${stations.join(", ") || "no station"}. `,
        open
          ? `Provisional until these report past the year's end: ${year.awaiting.join(", ")}.`
          : "Late data would still revise it.",
      ),
    ),
    year.skipped &&
      html(
        "p",
        {},
        html("strong", {}, spectra.length ? "No spectrum from pairs: " : "No spectrum: "),
        `${whyNoSpectrum(year, rules)}.`,
      ),
    !rules.temperature_corrected &&
      note("This server runs with --temperature off, so only channels of one station are paired."),
    year.unlogged_notices.length > 0 && unloggedFaults(year),
    year.warnings.map((warning) => html("p", {}, badge("check", "warning"), " ", warning)),
  );
}

const singleValues = (year) =>
  tiles(
    ["Used days", String(year.toward_days + year.away_days), "", `${year.toward_days} toward, ${year.away_days} away`],
    ["Flat fit", fixed(year.prior_mean_pct, 3), "%", `± ${fixed(year.prior_mean_sigma_pct, 3)}`],
    ["R²", fixed(year.r2, 2), "", "over the pairs"],
    ["Field B", fixed(year.b_nt, 2), "nT", "from its reversals"],
    ["Spiral angle ψ", fixed(year.psi_deg, 1), "°", ""],
    ["Wind speed", fixed(year.speed_km_s, 0), "km/s", ""],
  );

function spectrumFigure(spectra, earlier, width) {
  const styles = estimatorStyles(spectra);
  const values = (spectrum) => String(spectrum.bins.map((bin) => bin.theta_pct));
  const main = spectra.find(({ estimator }) => estimator === styles[0].name);
  const before = earlier.find((spectrum) => spectrum.estimator === main.estimator && values(spectrum) !== values(main));
  const ghost = { label: "before the last revision", colour: "grey", dash: "dotted" };
  const bins = [...spectra, ...(before ? [before] : [])].flatMap((spectrum) => spectrum.bins);
  const limits = (bin) => [bin.theta_pct - bin.sigma_pct, bin.theta_pct + bin.sigma_pct];
  const curve = (spectrum) => spectrum.bins.map((bin) => [bin.rigidity_gv, bin.theta_pct]);
  const x = {
    label: "Rigidity [GV]",
    log: true,
    range: extent(
      bins.flatMap((bin) => [bin.low_gv, bin.high_gv]),
      { log: true, margin: 0.01 },
    ),
  };
  const y = { label: "North-south anisotropy [%]", range: extent([0, ...bins.flatMap(limits)]) };
  const marks = (at) => [
    before && line(at, curve(before), ghost),
    styles.map((style) => {
      const spectrum = spectra.find(({ estimator }) => estimator === style.name);
      const tip = (bin) => `${fixed(bin.rigidity_gv, 1)} GV: ${withError(bin.theta_pct, bin.sigma_pct, 4)}%`;
      return [
        band(
          at,
          spectrum.bins.map((bin) => [bin.rigidity_gv, ...limits(bin)]),
          style,
        ),
        line(at, curve(spectrum), style),
        spectrum.bins.map((bin) =>
          point(at, { x: bin.rigidity_gv, y: bin.theta_pct, tip: tip(bin) }, { ...style, faint: bin.prior_dominated }),
        ),
      ];
    }),
  ];
  return [
    plot({ title: "The spectrum, with its 1σ band", width, height: HEIGHT, x, y }, marks),
    legend([...styles.map((style) => ({ ...style, shape: null })), ...(before ? [ghost] : [])]),
  ];
}

function agreementFigure(year, { pairs }, width) {
  const [pair, gg] = [
    { label: "matched pair", colour: "blue", shape: "dot" },
    { label: "Nagoya-GG, not in the fit", colour: "orange", shape: "diamond" },
  ];
  const reading = (name, x, y, sigma, style) => ({
    x,
    y,
    low: y - sigma,
    high: y + sigma,
    style,
    tip: `${name}: ${withError(y, sigma, 4)}%`,
  });
  const readings = pairs.map((one) =>
    reading(`${one.north} − ${one.south}`, one.expected_pct, one.eta_pct, one.sigma_pct, pair),
  );
  const hasGg = year.gg_observed_pct !== null && year.gg_expected_pct !== null;
  if (hasGg) readings.push(reading("GG", year.gg_expected_pct, year.gg_observed_pct, year.gg_sigma_pct, gg));
  const range = extent(readings.flatMap(({ x, low, high }) => [x, low, high]));
  const equal = { label: "equal", colour: "grey", dash: "dashed", thin: true };
  const axes = { x: { label: "Expected reversal [%]", range }, y: { label: "Observed reversal [%]", range } };
  return [
    plot({ title: "Observed against expected reversals", width, height: HEIGHT, ...axes }, (at) => [
      line(
        at,
        range.map((end) => [end, end]),
        equal,
      ),
      readings.map((one) => point(at, one, one.style)),
    ]),
    legend([pair, ...(hasGg ? [gg] : []), equal]),
  ];
}

const pairTable = ({ pairs }) =>
  table(
    "Matched pairs",
    [
      ["North", (pair) => pair.north],
      ["South", (pair) => html("td", { class: "whole" }, pair.south)],
      ["cz", (pair) => fixed(pair.cz, 2), true],
      ["Sensitivity", (pair) => fixed(pair.sensitivity, 2), true],
      ["Observed [%]", (pair) => withError(pair.eta_pct, pair.sigma_pct, 3), true],
      ["Expected [%]", (pair) => fixed(pair.expected_pct, 3), true],
    ],
    pairs,
  );

const sourceTable = ({ sources }) =>
  table(
    "Sources",
    [
      ["Input", (share) => share.input],
      ["Source", (share) => share.source],
      ["Grade", (share) => share.grade],
      ["Hours", (share) => String(share.hours), true],
      ["Share", (share) => percent(share.share), true],
    ],
    sources,
  );

export function mount(root) {
  const [toolbar, head, spectrum, agreement, graph, tables, revision, files] = [
    "toolbar",
    "stack",
    null,
    null,
    null,
    "columns",
    null,
    null,
  ].map((classes) => slot(classes));
  const cards = [
    card(
      "Spectrum",
      note("The sector reversal by rigidity, with its 1σ band. The prior decides the pale points."),
      spectrum,
    ),
    card("Observed against expected", note("What the paper's estimator expects of each pair."), agreement),
    card("Channel graph", note("The channels that take part, and their pairs."), graph),
  ];
  const figures = group("columns", cards);
  root.replaceChildren(toolbar, head, figures, tables, card("What the last revision changed", revision), files);

  return (data) => {
    const { years, summary, pairs, spectra, earlier } = data;
    const options = years.toReversed().map(({ year }) => [String(year), href("year", year), year === summary.year]);
    fill(toolbar, html("h1", {}, `Rotation year ${summary.year}`), menu("Year", options));
    fill(head, yearState(data), !summary.skipped && singleValues(summary));
    figures.hidden = !spectra.length;
    cards.slice(1).forEach((one) => (one.hidden = !pairs || Boolean(summary.skipped)));
    if (spectra.length) fill(spectrum, spectrumFigure(spectra, earlier.spectra, spectrum.clientWidth));
    if (pairs && !summary.skipped) {
      fill(agreement, agreementFigure(summary, pairs, agreement.clientWidth));
      fill(graph, channelGraph(summary.channels, pairs, graph.clientWidth));
    }
    fill(tables, pairs && card("Matched pairs", pairTable(pairs)), card("Sources", sourceTable(summary)));
    fill(revision, lastRevision(data));
    fill(
      files,
      downloads([`year-${summary.year}.json`, `years/${summary.year}`], ["spectrum.csv"], ["pairs.csv"], ["years.csv"]),
    );
  };
}
