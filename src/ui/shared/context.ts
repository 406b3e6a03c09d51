import { createContext, useContext } from "solid-js";
import type { Model } from "../model/model.ts";
import type { Page } from "./feature.ts";

export const ModelContext = createContext<Model>();
export const PageContext = createContext<Page>();

function provided<T>(value: T | undefined): T {
  if (!value) throw new Error("This component must be inside the App");
  return value;
}

export const useModel = (): Model => provided(useContext(ModelContext));
export const usePage = (): Page => provided(useContext(PageContext));
