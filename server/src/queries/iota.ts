import type { Fact } from '../check/facts';
import { partsOf } from './operands';

export function isIota({ entity }: Fact): boolean {
  return entity?.kind === 'constant' && entity.name === 'iota' && entity.origin === undefined;
}

export function usesIota(fact: Fact | undefined): boolean {
  return partsOf(fact).some(isIota);
}
