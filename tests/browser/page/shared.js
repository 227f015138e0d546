import { after } from "node:test";
import { open, startBrowser, startService } from "../support.js";

export const [service, browser] = await Promise.all([startService(), startBrowser()]);
export const description = await (await fetch(`${service.url}/openapi/v1.json`)).json();
after(() => Promise.all([browser.close(), service.stop()]));

export const openPage = (t, options) => open(t, browser, service.url, options);
