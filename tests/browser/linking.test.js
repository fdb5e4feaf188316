// The three pictures at a prime, and how they follow one another.
import assert from "node:assert/strict";
import { addressed, bounds, fragment, open, pageTest, press, reference, settled, text } from "./harness.js";

const { model } = reference("papers", "Fisher-Sills 5.2 C4");

pageTest("hovering previews a class, and clicking selects it in every picture", async (page, url) => {
  await open(page, url + fragment({ model, place: "7" }));
  const pictures = () => Promise.all([".reduction", ".fibre"].map((card) => page.locator(`${card} .picture`).innerHTML()));
  const own = await pictures();
  const special = await page.locator(".classes tr", { hasText: "special" }).last().getAttribute("data-vertex");
  const vertex = page.locator(`.graph [data-vertex="${special}"]`);

  await vertex.hover();
  await settled(page);
  const previewed = await pictures();
  assert(previewed[0] !== own[0] && previewed[1] !== own[1]);
  assert.equal(await addressed(page, "class"), null);
  assert.equal(await page.locator(".classes .hot").getAttribute("data-vertex"), special);
  await page.mouse.move(0, 0);
  await settled(page);
  assert.deepEqual(await pictures(), own);

  await vertex.click();
  await page.mouse.move(0, 0);
  await settled(page);
  assert.deepEqual(await pictures(), previewed);
  assert.equal(await page.locator(".classes .chosen").getAttribute("data-vertex"), special);
  assert.match(await text(page, ".class .count"), /Distances 0,/);
  await page.goBack();
  await settled(page);
  assert.deepEqual(await pictures(), own);
});

pageTest("Use this model moves to the class, and Back returns", async (page, url) => {
  await open(page, url + fragment({ model, place: "3" }));
  const row = page.locator(".classes tr", { hasText: "special" }).first();
  const distances = await row.locator(".distances").textContent();
  await row.getByRole("button").click();
  await press(page, "Use this model");
  assert.equal(await text(page, '.shares [data-place="3"] .distances'), distances);
  assert.equal(await text(page, '.shares [data-place="7"] .distances'), "1, 2, 3, 4");
  await press(page, "Back");
  assert.deepEqual(await bounds(page), ["−3.08885", "2.48228"]);
});

pageTest("a point of the reduction lights its part of the fibre, and leads along its edge", async (page, url) => {
  await open(page, url + fragment({ model: reference("papers", "Fisher-Sills 5.2 C3").model, place: "83" }));
  const node = page.locator('.reduction svg [data-point="0"]');
  await node.focus();
  assert((await page.locator(".fibre .hot").count()) > 0);
  const target = await page.locator(".graph .hot").getAttribute("data-vertex");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.notEqual(target, "0");
  assert.equal(await page.locator(".classes .chosen").getAttribute("data-vertex"), target);
});

pageTest("a row of the contributions chooses the place, the real one too", async (page, url) => {
  await open(page, url);
  await page.locator('.contributions svg [data-place="83"]').click();
  await settled(page);
  assert.match(await text(page, ".reduction h2"), /mod 83/);
  await page.locator('.shares [data-place="inf"]').click();
  await settled(page);
  assert.equal(await page.locator(".real-curve .picture svg, .real-ratio .picture svg").count(), 2);
  assert.match(await text(page, ".real-ratio .picture"), /δ/);
});

pageTest("the graph is panned, zoomed, filtered and turned, and a link keeps all that", async (page, url) => {
  await open(page, url + fragment({ model, place: "7" }));
  const drawing = () => page.locator(".graph .viewport").evaluate((group) => group.innerHTML);
  const drag = async () => {
    await page.locator(".stage").hover({ position: { x: 30, y: 30 } });
    await page.mouse.down();
    await page.locator(".stage").hover({ position: { x: 90, y: 60 } });
    await page.mouse.up();
  };
  await drag();
  await press(page, "Zoom in");
  await page.waitForURL(/zoom=[^&]*,1\.5&/);
  assert.equal(await addressed(page, "class"), null);
  const seen = [await drawing()];
  await press(page, "2", ".controls");
  seen.push(await drawing());
  await press(page, "3D");
  seen.push(await drawing());
  const turn = await addressed(page, "turn");
  await drag();
  await page.waitForURL((address) => new URLSearchParams(address.hash).get("turn") !== turn);
  seen.push(await drawing());
  assert.equal(new Set(seen).size, 4);

  await page.reload();
  await settled(page);
  assert.equal(await drawing(), seen[3]);
  assert.match((await page.locator(".viewport").getAttribute("transform")) ?? "", /scale\(1\.5\)/);
});

pageTest("the table of classes is sorted and used from the keyboard", async (page, url) => {
  await open(page, url + fragment({ model, place: "3" }));
  await press(page, "Depth");
  await press(page, "Depth");
  const depths = (await page.locator(".classes tbody td:nth-child(3)").allTextContents()).map(Number);
  assert.deepEqual(depths, [...depths].sort((a, b) => b - a));
  assert.equal(depths[0], 8);
  await page.locator(".classes tbody button").first().focus();
  await page.keyboard.press("Enter");
  await settled(page);
  assert.match(await text(page, ".class h3"), /special/);
});

pageTest("a large graph opens as its skeleton, and keeps its selection when it is shown whole", async (page, url) => {
  await open(page, url + fragment({ model: reference("graphs", "32834a1/4").model, place: "2" }));
  assert.match(await text(page, ".controls .count"), /Skeleton: \d+ of 116/);
  await page.locator(".classes tbody button").last().click();
  await settled(page);
  const distances = await text(page, ".class .count");
  await press(page, "Whole graph");
  assert.equal(await page.locator(".graph [data-vertex]").count(), 116);
  assert.equal(await text(page, ".class .count"), distances);
});

pageTest("the slider grows the graph as in Sills' table", async (page, url) => {
  await open(page, `${url}#tab=polygon&polygon=4,4,0,5`);
  assert.equal(await page.locator(".graph [data-vertex]").count(), 10);
  await page.getByRole("slider", { name: "Sides" }).fill("19");
  await settled(page);
  assert.equal(await addressed(page, "polygon"), "4,20,0,5");
  assert.equal(await page.locator(".graph [data-vertex]").count(), 446);
  const box = await page.locator(".graph .picture").boundingBox();
  assert(box && box.width > 600 && box.y + box.height <= 900, JSON.stringify(box));
});

pageTest("a class is compared with the model", async (page, url) => {
  await open(page, url + fragment({ model, place: "3" }));
  await page.locator(".classes tr", { hasText: "special" }).first().click();
  await press(page, "Compare", ".class");
  const distances = await page.locator('.shares [data-place="3"] .distances').allTextContents();
  assert.deepEqual([distances[0], distances[1][0]], ["2, 4, 6, 8", "0"]);
  assert.match(await text(page, ".comparison .picture"), /Second model/);
});
