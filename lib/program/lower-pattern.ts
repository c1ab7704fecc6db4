import type { TSESTree } from '@typescript-eslint/utils';
import type { Expression, Pattern, Place } from './ir.js';
import { lowerExpression } from './lower-expression.js';
import type { Lowering } from './lowering.js';

export function lowerKey(lowering: Lowering, key: TSESTree.Node, computed: boolean): Expression {
  if (key.type === 'PrivateIdentifier') return lowering.literal(lowering.site(key), `#${key.name}`);
  if (key.type === 'Identifier' && !computed) return lowering.literal(lowering.site(key), key.name);
  return lowerExpression(lowering, key);
}

export function lowerPattern(lowering: Lowering, node: TSESTree.Node, declares: boolean): Pattern {
  if (node.type === 'Identifier' && !node.typeAnnotation) return lowerPlace(lowering, node, declares);
  const site = lowering.site(node);
  const nested = (child: TSESTree.Node): Pattern => lowerPattern(lowering, child, declares);
  switch (node.type) {
    case 'ObjectPattern': {
      const entries = node.properties
        .filter((entry) => entry.type === 'Property')
        .map(({ key, computed, value }) => ({ key: lowerKey(lowering, key, computed), target: nested(value) }));
      const rest = node.properties.find((entry) => entry.type === 'RestElement');
      return { kind: 'objectPattern', ...site, entries, rest: rest && nested(rest.argument) };
    }
    case 'ArrayPattern': {
      const rest = node.elements.find((item) => item?.type === 'RestElement');
      const items = node.elements.filter((item) => item !== rest).map((item) => (item ? nested(item) : undefined));
      return { kind: 'arrayPattern', ...site, items, rest: rest && nested(rest.argument) };
    }
    case 'AssignmentPattern':
      return {
        kind: 'defaultPattern',
        ...site,
        target: nested(node.left),
        fallback: lowerExpression(lowering, node.right),
      };
    case 'TSParameterProperty':
      return nested(node.parameter);
    default: {
      const target = lowerPlace(lowering, node, declares);
      const annotation = node.type === 'Identifier' ? node.typeAnnotation?.typeAnnotation : undefined;
      return annotation && namesSharedMemory(annotation) ? { kind: 'sharedPattern', ...site, target } : target;
    }
  }
}

export function lowerPlace(lowering: Lowering, node: TSESTree.Node, declares = false): Place {
  let place = lowerExpression(lowering, node);
  while (place.kind === 'shared') place = place.value;
  if (place.kind === 'variable' && !declares) place.variable.assignments.push(place);
  if (place.kind === 'variable' || place.kind === 'global' || place.kind === 'member') return place;
  return { kind: 'variable', ...lowering.site(node), variable: lowering.temporary() };
}

/** `SharedArrayBuffer`, alone, in a union, or as the buffer of a view type. */
export function namesSharedMemory(type: TSESTree.TypeNode): boolean {
  if (type.type === 'TSUnionType') return type.types.some(namesSharedMemory);
  if (type.type !== 'TSTypeReference' || type.typeName.type !== 'Identifier') return false;
  const { name } = type.typeName;
  if (name === 'SharedArrayBuffer') return true;
  return /\d.*Array$|^DataView$|^Buffer$/.test(name) && (type.typeArguments?.params.some(namesSharedMemory) ?? false);
}
