// Each function lists one kind of public name, a string for each. Only what a user can reach is looked at.
import ts from 'typescript';

/** Exports, their members, and the keys of the options that they take and of the results that they give. */
export function libraryNames(entry) {
  const program = ts.createProgram([entry], {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map((symbol) => [
      symbol.name,
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    ]);
  const names = new Set();

  const isOurs = (node) => !program.isSourceFileDefaultLibrary(node.getSourceFile());
  const isPublic = (node) =>
    isOurs(node) &&
    !(ts.getCombinedModifierFlags(node) & (ts.ModifierFlags.Private | ts.ModifierFlags.Protected)) &&
    !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');
  const membersOf = (type) =>
    checker
      .getPropertiesOfType(type)
      .filter(({ name, declarations }) => !name.startsWith('#') && declarations?.some(isPublic));
  const alternativesOf = (type) => (type.isUnion() ? type.types : [type]);

  /** A class is listed under its own name, and a list or a promise stands for what it holds. */
  function addKeys(prefix, whole) {
    for (const type of alternativesOf(checker.getAwaitedType(whole) ?? whole)) {
      if (type.isStringLiteral()) names.add(`${prefix} = ${type.value}`);
      else if (checker.isArrayType(type)) {
        const [element] = checker.getTypeArguments(type);
        if (element.aliasSymbol?.name !== 'JsonValue') addKeys(`${prefix}[]`, element);
      } else if (!type.isTypeParameter() && !(type.symbol?.flags & ts.SymbolFlags.Class))
        for (const { name } of membersOf(type)) if (!name.startsWith('__@')) names.add(`${prefix}.${name}`);
    }
  }

  function addSignatures(prefix, signatures) {
    for (const signature of signatures.filter(({ declaration }) => declaration && isPublic(declaration))) {
      for (const [at, parameter] of signature.parameters.entries()) {
        names.add(`${prefix}(${at + 1})`);
        addKeys(`${prefix}(${at + 1})`, checker.getTypeOfSymbol(parameter));
      }
      addKeys(`${prefix}()`, signature.getReturnType());
    }
  }

  function addMembers(prefix, type) {
    for (const member of membersOf(type)) {
      // The compiler numbers a symbol's name, as in `__@iterator@12`.
      const name = `${prefix}.${member.name.replace(/^__(@\w+)@\d+$/, '$1')}`;
      names.add(name);
      addSignatures(name, checker.getTypeOfSymbol(member).getCallSignatures());
    }
  }

  for (const [name, symbol] of exported) {
    if (symbol.flags & ts.SymbolFlags.Value) {
      const type = checker.getTypeOfSymbol(symbol);
      names.add(`value ${name}`);
      addSignatures(name, type.getCallSignatures());
      addSignatures(`new ${name}`, type.getConstructSignatures());
      addMembers(`static ${name}`, type);
    }
    if (symbol.flags & ts.SymbolFlags.Type) {
      names.add(`type ${name}`);
      for (const type of alternativesOf(checker.getDeclaredTypeOfSymbol(symbol))) {
        if (type.isStringLiteral()) names.add(`${name} = ${type.value}`);
        else addMembers(name, type);
      }
    }
  }
  return [...names];
}

/** Commands, flags and their choices, from the help. `print` gives the output for some arguments. */
export async function commandLineNames(print) {
  const entriesIn = (help) =>
    help.match(/^ {2}\S.*(?:\n {3}.*)*/gm).map((entry) => entry.trim().replace(/\s+/g, ' '));
  const flagsIn = (command, help) =>
    entriesIn(help)
      .filter((entry) => entry.startsWith('-'))
      .flatMap((entry) => {
        const flags = /^(?:-[\w-]+,? )+/.exec(entry)[0].match(/[\w-]+/g);
        const choices = /\(choices: (.*?)(?:, default|\))/.exec(entry)?.[1].match(/[\w-]+/g) ?? [];
        return [...flags, ...choices.map((choice) => `${flags.at(-1)} ${choice}`)].map(
          (flag) => `${command} ${flag}`,
        );
      });

  const overview = await print('--help');
  const names = flagsIn('synlist', overview);
  for (const command of entriesIn(overview).flatMap((entry) => entry.match(/^\w[\w-]*/) ?? []))
    if (command !== 'help' && command !== 'synlist')
      names.push(command, ...flagsIn(command, await print(command, '--help')));
  return names;
}

/** What keybindings, settings, themes and `package.json` files of users can refer to. */
export function manifestNames({ name, publisher, bin, exports, contributes }) {
  const labelled = (label, ids) => ids.map((id) => `${label} ${id}`);
  const idsOf = (contributions) => contributions.map(({ id }) => id);
  const views = Object.values(contributes.views).flat();
  const clauses = [...views, ...contributes.commands, ...Object.values(contributes.menus).flat()].flatMap(
    ({ when = '', enablement = '' }) => `${when} ${enablement}`.match(/(?<!== )synlist\.\w+/g) ?? [],
  );
  return [
    `extension ${publisher}.${name}`,
    ...labelled('program', Object.keys(bin)),
    ...labelled('entry point', Object.keys(exports)),
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...[contributes.configuration]
      .flat()
      .flatMap(({ properties }) => labelled('setting', Object.keys(properties))),
    ...labelled('context key', [...new Set(clauses)]),
    ...labelled('view', idsOf(views)),
    ...labelled('language', idsOf(contributes.languages)),
    ...labelled('colour', idsOf(contributes.colors)),
  ];
}

/** The path of each value in some JSON, with its type. */
export function jsonKeys(value, path = '') {
  if (Array.isArray(value)) return [...new Set(value.flatMap((element) => jsonKeys(element, `${path}[]`)))];
  if (value === null || typeof value !== 'object')
    return [`${path}: ${value === null ? value : typeof value}`];
  return Object.entries(value).flatMap(([key, member]) => jsonKeys(member, `${path}.${key}`));
}

/** All that a loaded list holds. */
export function contentsOf(list) {
  const items = Array.from(list, ({ name }) => ({
    terms: list.synonyms(name),
    attributes: list.attributes(name),
    ...(list.path && { path: list.path(name) }),
  }));
  return { kind: list.kind, ignoreCase: list.ignoreCase, items };
}
