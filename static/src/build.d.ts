/** Facts that the build fills in. */
declare const BUILD: {
  engineFile: string;
  engineBytes: number;
  workerScript: string;
};

declare module "*.css";
