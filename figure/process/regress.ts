// UNBUILT
export {};
