import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** What the manual says about a rule. */
export interface RuleHelp {
  /** One sentence of plain text. */
  readonly summary: string;
  /** A paragraph of plain text. */
  readonly description: string;
  readonly text: string;
  readonly markdown: string;
}

/** A section opens with the rule's severity, which says nothing about what the rule finds. */
const SEVERITY_SENTENCE = /^(?:Error|Warning|Information)\b.*?\.\s+/s;
/** A full stop between backticks ends no sentence. */
const FIRST_SENTENCE = /^(?:`[^`]*`|[^`])*?\.(?=\s|$)/;
const CODE_FENCE = /^```\w*$\n?/gm;
const LINK_WITHIN_MANUAL = /\[([^\]]*)\]\((?!\w+:)[^)]*\)/g;

/** docs/rules.md ships with the package, and is the only place where rules are explained. */
export function readRuleManual(): Map<string, RuleHelp> {
  const packageFolder = dirname(createRequire(__filename).resolve('synlist/package.json'));
  return parseRuleManual(readFileSync(join(packageFolder, 'docs', 'rules.md'), 'utf8'));
}

/** The help in each section, by its heading. */
export function parseRuleManual(manual: string): Map<string, RuleHelp> {
  const [, ...sections] = manual.replaceAll('\r\n', '\n').split(/^## /m);
  return new Map(
    sections.map((section) => {
      const [heading, ...lines] = section.split('\n');
      return [heading!, helpFrom(lines.join('\n').trim())];
    }),
  );
}

function helpFrom(section: string): RuleHelp {
  const markdown = section.replace(LINK_WITHIN_MANUAL, '$1');
  const description = markdown.split('\n\n')[0]!.replace(SEVERITY_SENTENCE, '').replaceAll('\n', ' ');
  return {
    summary: plainText(FIRST_SENTENCE.exec(description)?.[0] ?? description),
    description: plainText(description),
    text: plainText(markdown),
    markdown,
  };
}

function plainText(markdown: string): string {
  return markdown.replace(CODE_FENCE, '').replace(/`+|\*\*/g, '');
}
