import type { ProblemInfo, StudyResult, Table } from "../study/types.ts";
import { chart, type Html, html, page, responsiveChart, table } from "./page/html.ts";
import { boxChart } from "./study/boxes.ts";
import { problemOf } from "./study/common.ts";
import { convergenceChart, explorationChart } from "./study/curves.ts";
import { rankChart, significanceChart } from "./study/ranks.ts";
import { bestRoutes, routesChart } from "./study/routes.ts";
import { view3dChart } from "./view3d.ts";

/** Three charts of this width fit across a laptop, and one across a phone. */
const WIDTH = 390;

function tableOf({ title, columns, rows, note }: Table): Html {
  return html`<h3>${title}</h3>${table(columns, rows, "numbers")}${note && html`<p class="note">${note}</p>`}`;
}

function problemCharts(result: StudyResult, { name, scenario }: ProblemInfo): Html {
  const size = { width: WIDTH };
  const figures = [
    convergenceChart(result, name, size),
    boxChart(result, name, size),
    explorationChart(result, name, size),
  ];
  const maps = scenario && html`<div class="grid pair">
    ${responsiveChart((width) => routesChart(result, name, { width }), 600)}
    ${responsiveChart((width) => view3dChart(scenario, bestRoutes(result, name), { width }), 600)}</div>`;
  return html`${maps}<div class="grid">${figures.map(chart)}</div>`;
}

/**
 * A study's notes, charts and tables as one HTML file that needs no network. A table whose title begins with a
 * problem's name is printed with that problem's charts, and any other with the ranks.
 */
export function studyReport(result: StudyResult, tables: Table[]): string {
  const { name, problems } = result.settings, longestFirst = problems.toSorted((a, b) => b.name.length - a.name.length);
  const owned = Map.groupBy(
    tables,
    ({ title }) =>
      longestFirst.find(({ name }) => title.startsWith(name) && /^([ ,:]|$)/.test(title.slice(name.length))),
  );
  const links = problems.map((problem, i) => html`<a href="#problem-${i}">${problem.name}</a>`);
  const body = [
    html`
      <header>
        <p class="kicker">Study report</p>
        <h1>${name}</h1>
      </header>
    `,
    html`
      <section>
        <h2>How to read it</h2>
        <ul>${result.notes.map((note) => html`<li>${note}</li>`)}</ul>
        <nav>${links}</nav>
      </section>
    `,
    html`<section><h2>Ranks</h2><div class="grid pair">
      ${responsiveChart((width) => rankChart(result, { width }), 600)}
      ${responsiveChart((width) => significanceChart(result, { width }), 600)}</div>${
      owned.get(undefined)?.map(tableOf)
    }</section>`,
    problems.map((problem, i) =>
      html`<section id="problem-${i}"><h2>${problemOf(result, problem.name).heading}</h2>
        ${problemCharts(result, problem)}${owned.get(problem)?.map(tableOf)}</section>`
    ),
    html`<footer>Made by Euglena.</footer>`,
  ];
  return page(`${name}: study report`, html`${body}`, "study");
}
