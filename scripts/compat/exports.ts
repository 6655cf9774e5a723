import ts from 'typescript'
import type { Flow, Surface } from './surface.js'

/** A snapshot is for the release that made it, so what is inside is no promise. */
const OPAQUE = ['Snapshot']
/** Types that only ever go in, through a generic function that the checker cannot see through. */
const INPUTS = ['Command']
/** Users only get these from us, even if they hand them back, so they may gain fields. */
const OUTPUTS = ['Event', 'Trade', 'OrderState']
/** The fields by which one object of a union is told from the others. */
const TAGS = ['type', 'kind', 'ok']
const REVERSED = { in: 'out', out: 'in', either: 'either' } as const

const PRIMITIVES: readonly (readonly [ts.TypeFlags, string])[] = [
  [ts.TypeFlags.StringLike, 'string'],
  [ts.TypeFlags.NumberLike, 'number'],
  [ts.TypeFlags.BooleanLike, 'boolean'],
  [ts.TypeFlags.BigIntLike, 'bigint'],
  [ts.TypeFlags.Null, 'null'],
  [ts.TypeFlags.VoidLike, 'undefined'],
]

/** Each export of each entry point, by the name that users import, with its type taken apart. */
export function surfaceOfExports(program: ts.Program, entries: Readonly<Record<string, string>>): Surface {
  const checker = program.getTypeChecker()
  const reader = new TypeReader(checker)
  for (const [entry, file] of Object.entries(entries)) {
    const source = program.getSourceFile(file)
    const module = source && checker.getSymbolAtLocation(source)
    if (!module) throw new Error(`${file}, the source of ${entry}, exports nothing`)
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
      const { name } = exported
      const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)
      if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly)
        reader.add(`${entry} ${name}`, null, checker.getTypeOfSymbol(symbol), 'out', true)
      if (symbol.flags & ts.SymbolFlags.Type) {
        const flow = symbol.flags & ts.SymbolFlags.Class ? 'out' : INPUTS.includes(name) ? 'in' : 'either'
        reader.add(`${entry} type ${name}`, null, checker.getDeclaredTypeOfSymbol(symbol), flow, false)
      }
    }
  }
  return reader.surface
}

/** Goes by structure, so that renaming or splitting a type that is not exported changes nothing. */
class TypeReader {
  readonly surface: Surface = {}
  private readonly within: ts.Type[] = []

  constructor(private readonly checker: ts.TypeChecker) {}

  add(path: string, parent: string | null, given: ts.Type, asked: Flow, required: boolean): void {
    const flow = OUTPUTS.includes(nameOf(given)) && asked === 'in' ? 'either' : asked
    const type =
      given.flags & ts.TypeFlags.Instantiable ? (this.checker.getBaseConstraintOfType(given) ?? given) : given
    const all = type.isUnion() ? type.types : [type]
    const members = all.filter(({ flags }) => required || !(flags & ts.TypeFlags.Undefined))
    const kinds = members.map((member) => this.kindOf(member))
    const words = members.filter(({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike))
    this.surface[path] = {
      parent,
      flow,
      required,
      kinds: kinds.includes('anything') ? [] : [...new Set(kinds)].sort(),
      values:
        words.length > 0 && words.every((word) => word.isLiteral())
          ? words.map((word) => this.checker.typeToString(word))
          : undefined,
    }
    const objects = members.filter((_, at) => kinds[at] === 'object')
    for (const [at, member] of members.entries()) {
      if (objects.length > 1 && objects.includes(member))
        this.add(`${path}<${this.labelOf(member)}>`, path, member, flow, false)
      else if (!this.within.includes(member)) this.addContents(path, member, kinds[at] ?? '', flow)
    }
  }

  private addContents(path: string, type: ts.Type, kind: string, flow: Flow): void {
    this.within.push(type)
    if (kind === 'object') this.addMembers(path, type, flow)
    else if (isReference(type) && !OPAQUE.includes(kind)) {
      for (const [at, argument] of this.checker.getTypeArguments(type).entries()) {
        this.add(`${path}[${kind === 'array' ? '' : at}]`, path, argument, flow, true)
      }
    }
    this.within.pop()
  }

  private addMembers(path: string, type: ts.Type, flow: Flow): void {
    for (const property of type.getProperties().filter(isPublic)) {
      const isOptional = Boolean(property.flags & ts.SymbolFlags.Optional)
      this.add(`${path}.${property.name}`, path, this.checker.getTypeOfSymbol(property), flow, !isOptional)
    }
    const anyField = type.getStringIndexType()
    if (anyField) this.add(`${path}.*`, path, anyField, flow, false)
    for (const [at, call] of type.getCallSignatures().entries()) {
      const name = `${path}(${at || ''})`
      this.addParameters(name, path, call, flow)
      this.add(`${name} result`, name, call.getReturnType(), flow, true)
    }
    for (const construct of type.getConstructSignatures()) {
      if (!isHidden(construct.declaration)) this.addParameters(`${path} new()`, path, construct, flow)
    }
  }

  private addParameters(name: string, parent: string, { parameters }: ts.Signature, flow: Flow): void {
    this.surface[name] = { parent, flow, required: false, kinds: ['function'] }
    for (const [at, parameter] of parameters.entries()) {
      const declared = parameter.valueDeclaration
      const isOptional =
        declared && ts.isParameter(declared) && (this.checker.isOptionalParameter(declared) || declared.dotDotDotToken)
      this.add(`${name} argument ${at + 1}`, name, this.checker.getTypeOfSymbol(parameter), REVERSED[flow], !isOptional)
    }
  }

  /** A library's type goes by its name. So does one made from a contract, which is checked there. */
  private kindOf(type: ts.Type): string {
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags)
    if (primitive) return primitive[1]
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return 'anything'
    if (this.checker.isArrayType(type)) return 'array'
    if (this.checker.isTupleType(type)) return 'tuple'
    const name = nameOf(type)
    if (OPAQUE.includes(name)) return name
    const declaration = type.symbol?.declarations?.[0]
    const file = declaration?.getSourceFile().fileName ?? ''
    if (declaration && file.endsWith('.gen.ts'))
      return `contract's ${ts.isPropertySignature(declaration.parent) ? declaration.parent.name.getText() : name}`
    // `Readonly` and its like are the library's, but what they make is ours.
    return file.includes('/node_modules/') && !type.symbol.name.startsWith('__') ? name : 'object'
  }

  private labelOf(type: ts.Type): string {
    const tags = TAGS.flatMap((name) => type.getProperty(name) ?? []).map((tag) => this.checker.getTypeOfSymbol(tag))
    const fixed = tags.filter(({ flags }) => flags & ts.TypeFlags.Unit).map((tag) => this.checker.typeToString(tag))
    return fixed.join(' ') || (type.getProperties()[0]?.name ?? '')
  }
}

function nameOf(type: ts.Type): string {
  return type.aliasSymbol?.name ?? type.getSymbol()?.name ?? ''
}

function isReference(type: ts.Type): type is ts.TypeReference {
  return 'objectFlags' in type && Boolean(Number(type.objectFlags) & ts.ObjectFlags.Reference)
}

/** What a class inherits from a library, such as an error's `stack`, is not ours to promise. */
function isPublic({ name, valueDeclaration }: ts.Symbol): boolean {
  const isInherited = valueDeclaration?.getSourceFile().fileName.includes('/node_modules/')
  return name !== 'prototype' && !/^(__@|#)/.test(name) && !isInherited && !isHidden(valueDeclaration)
}

function isHidden(declaration: ts.Declaration | undefined): boolean {
  return Boolean(
    declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier,
  )
}
