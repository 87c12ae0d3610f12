import { servedApi } from "../../support/served-api.js";

export const api = servedApi();
