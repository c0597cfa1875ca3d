// SARIF 2.1.0, as code scanning services and editors read it.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { relativePosix } from '../../disk/paths.js';
import type { Location } from '../../errors.js';
import type { CheckResult, Finding } from '../../results.js';
import { version } from '../../version.js';
import { groupBy } from '../../collections.js';
import { toJson } from '../escape.js';
import type { View } from '../terminal/view.js';
import { describe, severityOf } from '../words.js';
import { checkoutFolder } from './checkout.js';

const ROOT_ID = 'SRCROOT';

export function report({ cwd }: View, { findings, errors }: CheckResult): string {
  const root = checkoutFolder(cwd);
  const ids = [...new Set(findings.map(({ id }) => id))].sort();
  const notifications = errors.map(({ message, location }): Sarif.Notification => ({
    level: 'error',
    message: messageOf(message),
    locations: location && [locationOf(root, location)],
  }));
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'sasslift', version, rules: ids.map(ruleOf) } },
        originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(root + path.sep).href } },
        columnKind: 'unicodeCodePoints',
        newlineSequences: ['\r\n', '\n', '\r'],
        invocations: [{ executionSuccessful: errors.length === 0, toolExecutionNotifications: notifications }],
        results: findings.map((finding) => resultOf(root, finding, ids.indexOf(finding.id))),
      },
    ],
  } satisfies Sarif.Log);
}

function ruleOf(id: string): Sarif.ReportingDescriptor {
  return {
    id,
    shortDescription: { text: `Not ready for Sass 2: ${id}` },
    help: { text: `"sasslift explain ${id}" says what changed in Sass, and "sasslift migrate" rewrites the code.` },
  };
}

function resultOf(root: string, finding: Finding, ruleIndex: number): Sarif.Result {
  const artifactChanges = [...groupBy(finding.replacements ?? [], ({ location }) => location.file)].map(
    ([file, replacements]): Sarif.ArtifactChange => ({
      artifactLocation: artifactOf(root, file),
      replacements: replacements.map(({ location, text }) => ({
        deletedRegion: regionOf(location),
        insertedContent: { text },
      })),
    }),
  );
  return {
    ruleId: finding.id,
    ruleIndex,
    level: severityOf(finding),
    message: messageOf(describe(finding)),
    locations: [locationOf(root, finding)],
    fixes: artifactChanges.length > 0 ? [{ description: messageOf(finding.fix), artifactChanges }] : undefined,
    properties: { effect: finding.effect, possible: finding.possible ?? false },
  };
}

/** In a SARIF message, `[text](target)` would be a link and a single brace part of a placeholder. */
function messageOf(text: string): Sarif.Message {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](').replace(/[{}]/g, '$&$&') };
}

function locationOf(root: string, location: Location): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(root, location.file), region: regionOf(location) } };
}

function artifactOf(root: string, file: string): Sarif.ArtifactLocation {
  return { uri: relativePosix(root, file).split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID };
}

function regionOf({ line, column, endLine, endColumn }: Location): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
