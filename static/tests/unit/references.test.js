import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const { bibtex, cited, modelSources, referenceText, worksCitedIn } = await bundled("ui/references");

test("a text's references are those that it cites, as text and as BibTeX", () => {
  const works = worksCitedIn(`Storti and Wang (2022) and others ${cited("hansenSet", "engleManganelli", "basel")}.`);
  assert.deepEqual(
    works.map(({ year }) => year),
    [1996, 2004, 2011, 2022],
  );
  assert.equal(
    referenceText(works[2]),
    "Hansen, P. R., Lunde, A. and Nason, J. M. (2011). The model confidence set. Econometrica, 79(2), 453–497.",
  );
  assert.match(bibtex(works[0]), /author = {{Basel Committee on Banking Supervision}},/);
  assert.match(
    bibtex(works[1]),
    /^@article{engle2004,\n {2}author = {Engle, R. F. and Manganelli, S.},.*Business \\& .*{367--381}/s,
  );
});

test("each model is cited by its parts", () => {
  const text = modelSources([
    { name: "FHS-GJR", parts: { volatility: "GJR", law: "historical" } },
    { name: "CARE-AS", parts: { quantiles: "AS" } },
    { name: "Normal", parts: { law: "normal" } },
  ]);
  assert.match(
    text,
    /GJR \(Glosten et al., 1993; Barone-Adesi et al., 1999\); CARE-AS \(Taylor, 2008\); Normal \(McNeil et al., 2015\)/,
  );
});
