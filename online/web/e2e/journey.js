// Drives the site as a user does, and checks each page with axe, on a desktop and on a phone.
// BrowserIT gives it the browser's path and the address of a site that holds TwoCamps.
import assert from 'node:assert/strict';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

const MARKUP = '<img src=x onerror=alert(1)>';
const SCREENS = { phone: { width: 375, height: 740 }, desktop: { width: 1280, height: 800 } };

const [executablePath, baseURL] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ baseURL, viewport: SCREENS.desktop });
const faults = [];
page.setDefaultTimeout(60_000);
page.on('pageerror', (error) => faults.push(error.message));
page.on('dialog', (dialog) => faults.push(`a dialog: ${dialog.message()}`));

const see = (text) => page.getByText(text).first().waitFor();
const click = (role, name) => page.getByRole(role, { name }).first().click();

async function inspect(name) {
  await page.locator('.loading').first().waitFor({ state: 'detached' });
  await page.evaluate(axe.source);
  for (const [screen, size] of Object.entries(SCREENS)) {
    await page.setViewportSize(size);
    await page.screenshot({ path: `target/screens/${name}-${screen}.png` });
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) {
      faults.push(`${name} is wider than a ${screen}`);
    }
  }
  const { violations } = await page.evaluate(() => window.axe.run());
  faults.push(...violations.map(({ id, nodes }) => `${name}: ${id} in ${nodes[0].html}`));
}

async function browse() {
  await page.goto('/');
  await see('Most rated');
  await inspect('home');
  await click('link', 'Genres');
  await page.getByRole('link', { name: /Sci-Fi.*ratings/ }).waitFor();
  await inspect('genres');
  await click('link', /Sci-Fi.*ratings/);
  await see('Show more');
  await inspect('genre');
  await page.goto('/movies/3');
  assert.equal(await page.locator('h1').textContent(), MARKUP);
}

async function signUpByKeyboard() {
  await page.goto('/sign-up');
  await page.getByLabel('Username').focus();
  await page.keyboard.type('browser');
  await page.keyboard.press('Tab');
  await page.keyboard.type('short\n');
  await see('at least 8 characters');
  await inspect('sign-up');
  await page.keyboard.type(' and longer\n');
  await page.getByLabel('Sci-Fi').press('Space');
  await inspect('pick-genres');
  await page.getByRole('button', { name: 'Continue' }).press('Enter');
  await see('This row learns');
}

async function findRateAndTag() {
  await page.getByLabel('Search movies').pressSequentially('qqqq');
  await see('No movie matches');
  await page.getByLabel('Search movies').fill('the matrx');
  await see('The Matrix Reloaded');
  await inspect('search');
  await click('link', /The Matrix\s*1999/);
  await page.getByRole('radio', { name: '5 of 5', exact: true }).click();
  await see('You rated it 5');
  await page.keyboard.press('ArrowLeft');
  await see('You rated it 4.5');
  // The row of recommendations changes with no reload.
  await see('Because you rated');
  await page.getByLabel('A new tag').fill(MARKUP);
  await page.keyboard.press('Enter');
  await page.locator('.tags').getByText(MARKUP).waitFor();
  await inspect('movie');
  await click('link', 'My ratings');
  await see('You gave it');
  await inspect('my-ratings');
}

async function recoverAndSignOut() {
  await page.context().setOffline(true);
  await click('link', 'Reelhouse');
  await see('Try again');
  await inspect('error');
  await page.context().setOffline(false);
  await see('Because you rated');
  await click('button', 'Sign out');
  await see('Find your next favourite');
}

try {
  await browse();
  await signUpByKeyboard();
  await findRateAndTag();
  await recoverAndSignOut();
  assert.deepEqual(faults, []);
  console.log('The journey passed.');
} finally {
  await page.screenshot({ path: 'target/screens/last.png' });
  await browser.close();
}
