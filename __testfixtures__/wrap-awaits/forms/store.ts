export interface User {
  name: string;
}
export declare function load(id: string): Promise<User>;
export declare function save(user: User): Promise<void>;
