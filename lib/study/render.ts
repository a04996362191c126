import { publishedDesign } from "./published.ts";
import type { StudyResult, Table } from "./types.ts";

/** Rows padded into columns: names to the left, the rest to the right. */
function aligned(rows: string[][]): string[][] {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows.map((row) => row.map((text, j) => j === 0 ? text.padEnd(widths[j]) : text.padStart(widths[j])));
}

/** A table as lines for a terminal. */
export function tableLines({ title, columns, rows, note }: Table): string[] {
  const lines = aligned([columns, ...rows]).map((row) => `  ${row.join("  ")}`.trimEnd());
  return [title, ...lines, ...note ? [`  ${note}`] : []];
}

/** Text that Markdown shows as it is. An underscore inside a word needs no escape. */
export function markdownText(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, " ")
    .replace(/[\\`*[\]<>|&~#$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}

/** A table in Markdown, under a heading. In a notebook, show it with `Deno.jupyter.md`. */
export function tableMarkdown({ title, columns, rows, note }: Table): string {
  const [head, ...body] = aligned([columns, ...rows].map((row) => row.map(markdownText)));
  const rule = head.map(({ length }, j) => "-".repeat(Math.max(length - 1, 1)) + (j === 0 ? "-" : ":"));
  const grid = [head, rule, ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
  return [`## ${markdownText(title)}`, grid, ...note ? [markdownText(note)] : []].join("\n\n") + "\n";
}

/** A whole study as a Markdown page. */
export function studyMarkdown({ settings, notes }: StudyResult, tables: Table[]): string {
  const list = notes.map((note) => `- ${markdownText(note)}\n`).join("");
  return [`# Study: ${markdownText(settings.name)}\n`, list, ...tables.map(tableMarkdown)].join("\n");
}

function csvField(value: string | number | null | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet would run text that begins like a formula.
  const text = value.replace(/^[=+\-@\t\r]/, "'$&");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A row for each problem and optimizer, with every digit. */
export function studyCsv({ settings, cells, control, friedman }: StudyResult): string {
  const records = cells.map((cell) => {
    const problem = settings.problems.find(({ name }) => name === cell.problem)!;
    return {
      problem: cell.problem,
      dimension: problem.dimension,
      instance: problem.instance,
      optimizer: cell.algorithm,
      [settings.unit]: settings.budget,
      runs: cell.runs,
      feasible: cell.feasible,
      mean: cell.mean,
      std: cell.std,
      best: cell.best?.value,
      rank: cell.rank,
      friedman_rank: friedman.meanRanks[settings.algorithms.indexOf(cell.algorithm)],
      control,
      p_holm: cell.p,
      outcome: cell.outcome,
      paper_mean: cell.published?.mean,
      paper_std: cell.published?.std,
      paper_rank: cell.published?.rank,
      paper_best: publishedDesign(problem, cell.algorithm)?.value,
    };
  });
  return [Object.keys(records[0]), ...records.map(Object.values)].map((row) => row.map(csvField).join(",") + "\n").join(
    "",
  );
}
