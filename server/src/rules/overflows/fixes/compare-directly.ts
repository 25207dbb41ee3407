/** `int(a - b)` to `cmp.Compare(a, b)`. */
import type { Proposal } from '../../../edits/fix';
import { libraryHas } from '../../../edits/versions';
import { withoutParens } from '../../../check/operands';
import { identical } from '../../../types/identity';
import type { Ordering } from '../arithmetic/comparators';
import { convertedInteger } from '../integers';

export function compareDirectly({ difference, left, right, result }: Ordering): Proposal {
  const isTime = difference.node.kind === 'Call';
  return {
    title: isTime ? 'Compare with Time.Compare' : 'Compare with cmp.Compare',
    preferred: true,
    write(draft) {
      if (isTime) {
        // `Time.Compare` came one release before package `cmp`.
        if (!libraryHas(draft.analysis, 'cmp', 'Compare')) draft.abandon();
        return draft.replace(result.node, `${draft.text(left.node)}.Compare(${draft.text(right.node)})`);
      }
      let pair = [left, right].map(withoutParens);
      const [first, second] = pair.map(convertedInteger);
      if (first && second && identical(first.type, second.type)) pair = [first, second];
      const [a, b] = pair.map(({ node }) => draft.text(node));
      draft.replace(result.node, `${draft.member('cmp', 'Compare', result.node)}(${a}, ${b})`);
    },
  };
}
