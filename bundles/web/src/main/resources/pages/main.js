import { get, post, remove, setToken } from "./api.js";
import { combinationPage } from "./combination.js";
import { modelPage, modelsPage, uploadPage } from "./models.js";
import { button, complain, field, fill, form, h, input, link } from "./parts.js";
import { validationPage } from "./validation.js";

const PAGES = {
  "": modelsPage,
  upload: uploadPage,
  models: modelPage,
  combinations: combinationPage,
  validations: validationPage,
};

let current = {};

function loginPage(accounts) {
  if (!accounts) {
    return [h("h1", {}, "Log in"), h("p", {}, "Open the link that feynix serve printed when it started.")];
  }
  const login = async (data) => {
    setToken((await post("session", Object.fromEntries(data))).token);
    await show();
  };
  return [h("h1", {}, "Log in"), form("Log in", login,
    field("Name", input("name", { required: true, autocomplete: "username" })),
    field("Password", input("password", { type: "password", required: true })))];
}

async function content(page) {
  const session = await get("session");
  if (!session.valid) return loginPage(session.accounts);
  page.server = await get("server");
  const [name = "", ...rest] = location.hash.slice(2).split("/").map(encodeURIComponent);
  if (!Object.hasOwn(PAGES, name)) throw new Error("There is no such page");
  return PAGES[name](page, ...rest);
}

async function show() {
  if (location.hash.startsWith("#token=")) {
    setToken(location.hash.slice("#token=".length));
    history.replaceState(null, "", "#/");
  }
  current.left = true;
  const page = current = { trail: [] };
  complain(null);
  const children = await content(page).catch((error) => page.left || complain(error));
  if (page.left) return;
  fill(document.querySelector("main"), children);
  page.shown?.();
  fill(document.getElementById("trail"), page.trail.map(([path, name]) => link(path, name)));
  fill(document.getElementById("user"), page.server?.user &&
    [page.server.user, " · ", button("Log out", () => remove("session").then(show), "button.link")]);
  document.title = [...page.trail.map(([, name]) => name).reverse(), "Feynix"].join(" · ");
}

addEventListener("hashchange", show);
show();
