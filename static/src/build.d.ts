/** Facts that the build fills in. */
declare const BUILD: {
  /** The release's name, and the revision of its engine. */
  release: string;
  revision: number;
  catalog: import("./engine/generated").CatalogInfo;
  engineFile: string;
  engineBytes: number;
  /** The hashes of the small assets, by name. */
  integrity: Record<string, string | undefined>;
  workerScript: string;
};

declare module "*.css";
