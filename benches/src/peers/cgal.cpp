// Times CGAL's convex hull with exact predicates, by the protocol of foreign.rs.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/version.h>

#include <chrono>
#include <iostream>
#include <string>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;

static std::vector<Point> read_points() {
    std::string shape;
    std::getline(std::cin, shape);
    std::vector<double> values(2 * std::stoul(shape));
    std::cin.read(reinterpret_cast<char*>(values.data()), values.size() * sizeof(double));
    std::vector<Point> points;
    for (std::size_t i = 0; i < values.size(); i += 2) points.emplace_back(values[i], values[i + 1]);
    return points;
}

static std::vector<Point> hull_of(const std::vector<Point>& points) {
    std::vector<Point> hull;
    CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
    return hull;
}

// Counter-clockwise from the smallest vertex.
static void answer(std::vector<Point> hull) {
    std::rotate(hull.begin(), std::min_element(hull.begin(), hull.end()), hull.end());
    std::cout << 2 * hull.size() << '\n';
    for (const Point& vertex : hull) {
        const double coordinates[] = {vertex.x(), vertex.y()};
        std::cout.write(reinterpret_cast<const char*>(coordinates), sizeof coordinates);
    }
}

int main(int argc, char**) {
    if (argc > 1) {
        std::cout << CGAL_VERSION_STR << '\n';
        return 0;
    }
    std::ios::sync_with_stdio(false);
    const std::vector<Point> points = read_points();
    volatile std::size_t vertices = 0;
    for (std::string request; std::getline(std::cin, request); std::cout.flush()) {
        if (request == "answer") {
            answer(hull_of(points));
            continue;
        }
        const unsigned long calls = std::stoul(request);
        const auto start = std::chrono::steady_clock::now();
        for (unsigned long call = 0; call < calls; ++call) vertices = hull_of(points).size();
        std::cout << std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count() << '\n';
    }
    return vertices > points.size();
}
