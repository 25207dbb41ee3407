import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { constraintExcluding, targetsText } from '../../server/src/queries/target-names';
import { platformName } from '../../server/src/workspace/analysis';
import { constraintOf, isSatisfied } from '../../server/src/workspace/targets/constraints';
import { platformHas, ports } from '../../server/src/workspace/targets/platforms';
import { checkProperty } from '../support/property';

const ALL = ports().filter(({ goos }) => !['zos', 'hurd', 'nacl'].includes(goos));
const matching = (pattern: RegExp) => ALL.filter((port) => pattern.test(platformName(port)));

test('targets are named in groups', () => {
  const text = (pattern: RegExp) => targetsText(matching(pattern), ALL);
  assert.equal(text(/linux\/386/), 'linux/386');
  assert.equal(text(/windows/), 'windows');
  assert.equal(text(/windows|plan9|js/), 'windows, plan9 and js/wasm');
  assert.equal(text(/\/(386|arm|mips|mipsle)$/), '32-bit targets');
  assert.equal(text(/^(?!linux|android)/), 'all targets but linux and android');
  assert.equal(text(/linux\/(mips|ppc)/), 'linux/mips, linux/mips64, linux/mips64le and 3 more');
});

test('a small group lists its members', () => {
  const checked = matching(/linux\/(amd64|386|arm|s390x)$/);
  assert.equal(targetsText(checked.slice(1), checked), '32-bit targets (linux/386, linux/arm) and linux/s390x');
});

test('a constraint is short', () => {
  const constraint = (pattern: RegExp) => constraintExcluding(matching(pattern), ALL);
  assert.equal(constraint(/windows/), '!windows');
  assert.equal(constraint(/windows|plan9|wasm/), 'unix');
  assert.equal(constraint(/^(?!linux|android)/), 'linux');
});

test('a constraint leaves out just the targets that it is asked to', () => {
  const property = fc.property(fc.shuffledSubarray(ALL, { minLength: 2 }), fc.nat(), (checked, cut) => {
    const unwanted = checked.slice(1 + (cut % (checked.length - 1)));
    const constraint = constraintOf(constraintExcluding(unwanted, checked), [])!;
    assert.deepEqual(
      checked.filter((port) => !isSatisfied(constraint, (tag) => platformHas(port, tag))),
      unwanted,
    );
  });
  checkProperty(property, 100);
});
