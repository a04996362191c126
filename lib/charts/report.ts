import * as Plot from "@observablehq/plot";
import { counted, figure, heightWarnings, place, type Row, scenarioRows } from "../cli/wording.ts";
import { pointOf, type SafeRoute, type Trace, type Verdict, type Waypoint } from "../route/route.ts";
import { verify } from "../route/verify/verify.ts";
import type { Scenario } from "../world/scenario.ts";
import { INK } from "./colors.ts";
import { mapChart, type MapOptions } from "./map.ts";
import { type Html, html, page, responsiveChart } from "./page/html.ts";
import { legName, limitsTable, waypointTable } from "./page/route_tables.ts";
import { planConvergenceChart } from "./plan_convergence.ts";
import { profileChart } from "./profile.ts";
import { near } from "./scene/view.ts";
import { view3dChart } from "./view3d.ts";

const NOT_COVERED: Row[] = [
  [
    "Error in the DEM.",
    "Clearance is measured from the terrain model, not the Earth. Coarse cells shave ridges and summits.",
  ],
  ["Trees, wires, masts and buildings.", "Only what is in the terrain model or in a zone was avoided."],
  [
    "Wind, GPS error and barometer drift.",
    "The vehicle will not be exactly on its leg. Beside a slope, a sideways error costs height too.",
  ],
  [
    "The autopilot's corner cutting.",
    "It turns before each waypoint, and may not change height evenly along a leg. Only straight legs were verified.",
  ],
  [
    "The take-off and landing sites, and failsafes.",
    "Their surface is not checked, and a return to launch flies its own line.",
  ],
  [
    "Battery, radio range, other traffic and the law.",
    "Only the scenario's zones are known. Check notices and permissions on the day.",
  ],
];

function verdictSection({ zones }: Scenario, { safe, violations }: Verdict): Html {
  if (safe) {
    return html`
      <section class="safe">
        <h2>Verified: the route meets every limit</h2>
        <p>Each whole leg was checked against the terrain${zones.length > 0 &&
          `, ${counted(zones.length, "zone")}`} and the limits.${!zones.length &&
          " No zones were given."} Read <a href="#not-covered">what this does not cover</a> before you fly.</p>
      </section>
    `;
  }
  const items = violations.map(({ leg, at, message }) =>
    html`<li>${leg === undefined ? "The route" : `On ${legName(leg)}`}: ${message}${at && `, at ${place(at)}`}</li>`
  );
  return html`
    <section class="unsafe">
      <h2>NOT SAFE: do not fly this route</h2>
      <p>The verifier found ${counted(violations.length, "violation")}.</p>
      <ul>${items}</ul>
    </section>
  `;
}

function violationMarks({ terrain, start }: Scenario, { violations }: Verdict): MapOptions {
  const places = violations.flatMap(({ at }) => at ? [near(terrain, start.x, pointOf(at))] : []);
  if (!places.length) return {};
  const marks = [Plot.dot(places, { x: "x", y: "y", symbol: "times", r: 6, stroke: INK, strokeWidth: 2.2 })];
  return { marks, legend: [{ label: "Violation", color: INK, symbol: "cross" }] };
}

function keyFigures(waypoints: Waypoint[], { length, checks }: Verdict): Html {
  const heights = waypoints.map((waypoint) => pointOf(waypoint).z);
  const total = (sign: number): number =>
    heights.slice(1).reduce((sum, z, i) => sum + Math.max(sign * (z - heights[i]), 0), 0);
  const metres = (value: number | undefined): string => value === undefined ? "unknown" : `${figure(value, 1)} m`;
  const figures: Row[] = [
    ["Length", length >= 10_000 ? `${figure(length / 1000, 2)} km` : `${figure(length)} m`],
    ["Waypoints", figure(waypoints.length)],
    ["Total climb", `${figure(total(1))} m`],
    ["Total descent", `${figure(total(-1))} m`],
    ["Lowest clearance", metres(checks.clearance?.worst)],
    ["Most over ground", metres(checks.maxAgl?.worst)],
  ];
  return html`
    <section>
      <dl class="figures">${figures.map(([name, value]) =>
        html`
          <div>
            <dt>${name}</dt>
            <dd>${value}</dd>
          </div>
        `
      )}</dl>
    </section>
  `;
}

/**
 * The page that a pilot reads before flight, as one HTML file that needs no network. Its verdict and figures come from
 * verifying the route's waypoints now, whatever the route says of itself. A trace adds the search's convergence.
 */
export function routeReport(scenario: Scenario, route: SafeRoute, trace?: Trace): string {
  const { waypoints } = route, verdict = verify(scenario, waypoints), line = { waypoints };
  const warnings = [...scenario.warnings, ...heightWarnings(verdict.checks)];
  const facts: Row[] = [...scenarioRows(scenario), ["Search", `${route.algorithm}, seed ${route.seed}`]];
  const charts = (...figures: Html[]): Html => html`<section class="charts">${figures}</section>`;
  const body = [
    html`
      <header>
        <p class="kicker">Route report</p>
        <h1>${scenario.name}</h1>
      </header>
    `,
    verdictSection(scenario, verdict),
    warnings.length > 0 && html`
      <section class="warnings">
        <h2>Warnings</h2>
        <ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>
      </section>
    `,
    keyFigures(waypoints, verdict),
    charts(
      responsiveChart((width) =>
        mapChart(scenario, line, { title: "Map", width, ...violationMarks(scenario, verdict) })
      ),
    ),
    charts(
      responsiveChart((width) => profileChart(scenario, line, { width })),
      responsiveChart((width) => profileChart(scenario, line, { reference: "agl", width })),
    ),
    html`<section><h2>Limits</h2>${limitsTable(verdict.checks)}
      <p class="note">A vertical take-off or landing is exempt from the clearance and the slope, but not from the zones.</p></section>`,
    html`
      <section id="not-covered">
        <h2>What “verified” does not cover</h2>
        <ul class="columns">${NOT_COVERED.map(([what, why]) => html`<li><b>${what}</b> ${why}</li>`)}</ul>
      </section>
    `,
    charts(responsiveChart((width) => view3dChart(scenario, line, { title: "3D view", width }))),
    html`<section><h2>Waypoints</h2>${waypointTable(scenario, waypoints)}</section>`,
    trace?.convergence.some(({ feasible }) => feasible) &&
    charts(responsiveChart((width) => planConvergenceChart(trace, { width }))),
    html`
      <section>
        <h2>What was planned on</h2>
        <dl class="facts">${facts.map(([name, text]) =>
          html`
            <dt>${name}</dt>
            <dd>${text}</dd>
          `
        )}</dl>
      </section>
    `,
    html`<footer>Made by Euglena. AMSL is above mean sea level, and AGL above the terrain model.</footer>`,
  ];
  return page(`${verdict.safe ? "" : "NOT SAFE: "}${scenario.name}: route report`, html`${body}`, "route");
}
