/** What a short form probably stands for. That is enough to suggest by, but not to match. */
import { isElement, nameOfElement } from '../../model/elements';
import { isotopeName } from './symbols';

/** Those of emission inventories, whose letters are not simply the initials of words. */
const ABBREVIATIONS = new Map(
  `NOx nitrogen oxides, SOx sulfur oxides, PAH polycyclic aromatic hydrocarbons, PCB polychlorinated biphenyls,
  PBB polybrominated biphenyls, PBDE polybrominated diphenyl ethers, PCDD polychlorinated dibenzo-p-dioxins,
  PCDF polychlorinated dibenzofurans, CFC chlorofluorocarbons, HCFC hydrochlorofluorocarbons, HFC hydrofluorocarbons,
  PFC perfluorocarbons, PFOA perfluorooctanoic acid, PFOS perfluorooctanesulfonic acid, TNT trinitrotoluene,
  NMVOC volatile organic compounds, BOD5 biological oxygen demand, HCB hexachlorobenzene, HCH hexachlorocyclohexane,
  EDTA ethylenediaminetetraacetic acid`
    .split(/,\s+/)
    .map((row) => [row.split(' ', 1)[0]!.toLowerCase(), row.slice(row.indexOf(' ') + 1)]),
);

/** The states in which these metals are commonly dissolved. */
const USUAL_STATES = Object.entries({
  I: /^(?:lithium|sodium|potassium|rubidium|ca?esium|silver|thallium)$/,
  II: /^(?:beryllium|magnesium|calcium|strontium|barium|manganese|cobalt|nickel|copper|zinc|cadmium|mercury|lead|tin)$/,
  III: /^alumini?um$/,
});

/** Likeliest first: `cadmium` for `Cd`, `strontium-90` for `Strontium (Sr90)`, `zinc II` and `zinc` for `Zinc, ion`. */
export function likelyNames(text: string): string[] {
  if (isElement(text)) return [nameOfElement(text)];
  const lower = text.toLowerCase();
  const metal = /^([a-z]+),? \(?(?:cation|ion|ions|ionic)\)?$/.exec(lower)?.[1];
  const state = USUAL_STATES.find(([, metals]) => metals.test(metal ?? ''))?.[0];
  return [
    // `COD, Chemical Oxygen Demand`.
    /^[A-Z]{3,5}\d?, ([A-Za-z][a-z-]+ [^,]+)/.exec(text)?.[1],
    ABBREVIATIONS.get(lower) ?? ABBREVIATIONS.get(lower.replace(/s$/, '')),
    isotopeName(/^[a-z]+ ?\((.+)\)$/.exec(lower)?.[1] ?? ''),
    /^sec-[a-z]+yl alcohol$/.test(lower)
      ? lower.replace('sec', '2').replace('yl alcohol', 'anol')
      : undefined,
    state && `${metal!} ${state}`,
    metal,
  ].filter((name) => name !== undefined);
}
