/** A float often holds a whole number, because it was rounded or because `math.Pow` takes nothing else. */
import type { Fact } from '../../check/facts';
import { basicOf } from '../../types/underlying';
import { MAX_STEPS } from '../../queries/definitions';
import { readsOf, writesOf } from '../../queries/holder-uses';
import { holderOf, qualifiedName, type Holder } from '../../queries/holders';
import { convertedOperand, wholeValue } from '../../queries/operands';
import type { PackageSearch } from '../../queries/package-search';

const ROUNDS = /^math\.(Ceil|Floor|Round|RoundToEven|Trunc|Modf|Pow10)$/;
/** These give a whole number if all their arguments are whole, leaving negative exponents aside. */
const KEEPS_WHOLE = /^math\.(Pow|Exp2|Min|Max|Abs|Mod|Ldexp)$/;

/** Whether the code shows that a number has no fraction. It says yes where there is too much code to tell. */
export function isWholeNumber(fact: Fact, search: PackageSearch): boolean {
  const seen = new Set<Holder['id']>();
  const pending = [fact];
  for (const part of pending) {
    if (pending.length > MAX_STEPS) return true;
    const sources = sourcesOf(part, seen, search);
    if (!sources) return false;
    pending.push(...sources.slice(0, MAX_STEPS));
  }
  return true;
}

/** What must be whole for an expression to be. Undefined where it can have a fraction whatever those are. */
function sourcesOf(fact: Fact, seen: Set<Holder['id']>, search: PackageSearch): readonly Fact[] | undefined {
  const { node, operands } = fact;
  if (fact.value) return wholeValue(fact) === undefined ? undefined : [];
  if (basicOf(fact.type)?.category === 'integer') return [];
  if (node.kind === 'Binary') return node.operator === '/' ? undefined : operands;
  if (node.kind === 'Paren' || node.kind === 'Unary') return operands;
  const name = node.kind === 'Call' ? qualifiedName(operands[0]) : '';
  if (ROUNDS.test(name)) return [];
  if (convertedOperand(fact) || KEEPS_WHOLE.test(name) || operands[0]?.mode === 'builtin') return operands.slice(1);

  const holder = holderOf(fact, search.home.package);
  if (!holder) return undefined;
  if (seen.has(holder.id)) return [];
  seen.add(holder.id);
  const writes = writesOf(holder, search);
  // After `x = math.Floor(x)`, what it held before does not matter.
  if (writes.some(({ value }) => value.node.kind === 'Call' && ROUNDS.test(qualifiedName(value.operands[0]))))
    return [];
  // A decoder, a flag or another package may fill a field, a parameter or a variable that only seems to be a constant.
  const isClosed = holder.kind === 'result' || (holder.kind === 'variable' && holder.local !== undefined);
  const isOpen =
    !isClosed ||
    writes.some((write) => write.operator === '/' || write.holder.kind === 'parameter') ||
    readsOf(holder, search).some(
      ({ fact: { parent } }) => parent?.node.kind === 'Unary' && parent.node.operator === '&',
    );
  return isOpen || writes.length === 0 ? undefined : writes.map(({ value }) => value);
}
